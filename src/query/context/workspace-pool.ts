import sumBy from 'lodash/sumBy';
import type { Limits } from '../../types';
import { Memory, Workspace, type WorkspaceParts } from './workspace';

/** Lends workspaces, and keeps their memory between searches. */
export class WorkspacePool {
  private readonly limits: Limits;
  private readonly idle: Memory[] = [];

  constructor(limits: Limits) {
    this.limits = limits;
  }

  /**
   * The result of `work` must not refer to the workspace's arrays, since the next search overwrites
   * them.
   */
  async lend<T>(
    parts: Omit<WorkspaceParts, 'memory'>,
    work: (workspace: Workspace) => Promise<T>,
  ): Promise<T> {
    const memory = this.idle.pop() ?? new Memory();
    const workspace = new Workspace(this.limits, { ...parts, memory });
    try {
      return await work(workspace);
    } finally {
      workspace.close();
      const room = this.limits.listCacheBytes - sumBy(this.idle, 'byteLength');
      // Dropping all of a large search's memory would make the next one allocate it all again.
      memory.shrinkTo(room);
      if (memory.byteLength <= room) this.idle.push(memory);
    }
  }
}
