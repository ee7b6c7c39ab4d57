import * as driver from 'mongodb';
import type { Engine, EngineOptions } from './types';
import { openEngine } from './wiring/open';

export type * from './types';
export { consoleHandler } from './learning/console-handler';
export { SpometError } from './model/errors';
export { localModel } from './semantic/local-model';

/**
 * Opens the index in `db`, or makes one in memory.
 *
 * @example
 * const engine = await createEngine({ db: client.db() });
 * await engine.add({ base: 'x7', text: 'Rye bread for beginners' });
 * const { results, total } = await engine.search('bred -wheat');
 */
export function createEngine(options?: EngineOptions): Promise<Engine> {
  return openEngine(options, { driver });
}
