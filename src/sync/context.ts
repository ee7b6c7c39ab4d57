import type { WriteQueue } from '../index/commit/write-queue';
import type { Merger } from '../index/maintenance/merger';
import type { SearchIndex } from '../index/search-index';
import type { Driver } from '../model/values/driver';
import type { Heartbeat } from './leadership/heartbeat';

/** What all attachments of an engine share. */
export interface SyncContext {
  index: SearchIndex;
  queue: WriteQueue;
  merger: Merger;
  driver: Driver;
  heartbeat: Heartbeat;
}
