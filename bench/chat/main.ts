// Usage: npm run bench:chat -- [MESSAGES] [--memory MB] [--no-text] [--layouts partitioned,plain]
//                              [--parts teams,oplog,steady] [--minutes MINUTES]
import { parseArgs } from 'node:util';
import { DEFAULT_CHAT, type Layout, LAYOUTS, measureChat, PARTS } from './chat';

function countOf(name: string, given: string | undefined): number | undefined {
  if (given === undefined) return undefined;
  if (/^[1-9]\d*$/.test(given)) return Number(given);
  throw new Error(`${name} must be a whole number above 0; got "${given}".`);
}

function choiceOf<T>(name: string, given: string | undefined, all: readonly T[]): T[] | undefined {
  return given?.split(',').map((part) => {
    const found = all.find((each) => each === part);
    if (found) return found;
    throw new Error(`${name} must list some of ${all.join(', ')}; got "${part}".`);
  });
}

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      memory: { type: 'string' },
      'no-text': { type: 'boolean' },
      layouts: { type: 'string' },
      parts: { type: 'string' },
      minutes: { type: 'string' },
    },
  });
  const megabytes = countOf('--memory', values.memory);
  const layouts = Object.keys(LAYOUTS) as Layout[];
  await measureChat({
    messages: countOf('The number of messages', positionals[0]) ?? DEFAULT_CHAT.messages,
    layouts: choiceOf('--layouts', values.layouts, layouts) ?? DEFAULT_CHAT.layouts,
    parts: choiceOf('--parts', values.parts, PARTS) ?? DEFAULT_CHAT.parts,
    hasText: !values['no-text'],
    memoryBytes: megabytes && megabytes * 1024 * 1024,
    minutes: countOf('--minutes', values.minutes) ?? DEFAULT_CHAT.minutes,
  });
}

void main();
