import { readdirSync, readFileSync } from 'node:fs';

export const DOC_FILES = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

/** The docs' code blocks. One that starts with `// server` or `// client` is for Meteor. */
export function examples(language) {
  return DOC_FILES.flatMap((file) =>
    Array.from(
      readFileSync(file, 'utf8').matchAll(new RegExp(`^\`{3}${language}\\n(.*?)^\`{3}`, 'gms')),
      ([, code]) => {
        return { file, code, side: /^\/\/ (server|client)/.exec(code)?.[1] ?? 'node' };
      },
    ),
  );
}
