// `meteor/spomet/react` is this file. It is JavaScript because an app resolves only the endings that
// its own client files have, and those may all be `.jsx` or `.tsx`.
export * from './src/meteor/frontend/react';
