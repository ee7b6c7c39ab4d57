import type { Collection, Db } from 'mongodb';
import type { EngineOptions } from '../../src/types';
import type { ChatSize, Message } from './messages';

/** What a phase is told. It goes to the phase's process as JSON. */
export interface Plan {
  url: string;
  dbName: string;
  size: ChatSize;
  options: Pick<EngineOptions, 'partitionBy' | 'limits'>;
  /** Whether the messages have a `$text` index. */
  hasText: boolean;
  /** How long the steady phase lasts. */
  minutes?: number;
}

/** What a phase works with. */
export interface Setting extends Plan {
  db: Db;
  messages: Collection<Message>;
  engineOptions: EngineOptions;
}
