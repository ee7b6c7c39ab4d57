// Meteor resolves `meteor/spomet/react` to a file in the package's root.
export * from './src/meteor/client/react';
