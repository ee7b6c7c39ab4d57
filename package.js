Package.describe({
  name: 'spomet',
  version: '1.0.0',
  summary: 'Full-text search from the MongoDB you already have',
  documentation: 'README.md',
});

Npm.depends({
  lodash: '4.18.1',
  'lru-cache': '10.4.3',
  'markdown-it': '14.3.3',
  'opencc-js': '1.4.2',
  parse5: '7.3.0',
  porter2: '1.1.0',
  re2js: '2.10.0',
  'snowball-stemmers': '0.6.0',
});

Package.onUse((api) => {
  // The versions of Meteor 3.0. `versionsFrom` would not work with a Meteor run from its source.
  api.use(['typescript@5.4.3', 'ddp@1.4.2', 'ejson@1.1.4', 'mongo@2.0.0']);
  api.use(['check@1.4.2', 'ddp-rate-limiter@1.2.2'], 'server');
  // `ecmascript` compiles react.js.
  api.use(['ecmascript@0.16.9', 'reactive-var@1.0.13', 'tracker@1.3.4'], 'client');
  api.use('templating-runtime@2.0.0', 'client', { weak: true });

  api.mainModule('src/meteor/backend/main.ts', 'server');
  api.mainModule('src/meteor/frontend/main.ts', 'client');
  api.export('Spomet');
  const languages = 'da de es fi fr hu it nl no pt ro ru sv tr'.split(' ');
  api.addAssets(
    languages.map((code) => `src/ui/words/languages/${code}.json`),
    'client',
  );
  // Snowball's licence asks that its notice goes with every copy, and so into an app's bundle.
  api.addAssets('NOTICE', 'server');
  // zodern:types resolves this file's `typesEntry` in the built package, where an asset lies two folders
  // deeper than the source.
  api.addAssets('package-types.json', 'server');
});

Package.onTest((api) => {
  api.use(['spomet', 'ecmascript', 'tinytest', 'mongo', 'mongo-decimal', 'tracker', 'random']);
  api.use(['templating', 'blaze', 'jquery'], 'client');
  api.mainModule('tests/meteor/package/server.js', 'server');
  api.mainModule('tests/meteor/package/client.js', 'client');
});
