import { show, SpometError } from '../model/errors';
import { type AttachmentReport, RunningAttachment } from '../sync/attachment';
import type { AttachConfig } from '../sync/config';
import type { SyncContext } from '../sync/context';
import type { Attachment } from '../types';
import type { DocumentSource } from '../types/live';

export function attachedAlready(type: string): SpometError {
  const message = `The type ${show(type)} is attached already; stop that attachment or name another type.`;
  return new SpometError('invalid-argument', message);
}

/** An engine's running attachments. A type has at most one, since it owns all records of that type. */
export class Attachments {
  private readonly context: SyncContext;
  private readonly byType = new Map<string, RunningAttachment>();

  constructor(context: SyncContext) {
    this.context = context;
  }

  start(config: AttachConfig): Attachment {
    const { type } = config;
    if (this.byType.has(type)) throw attachedAlready(type);
    const attachment = new RunningAttachment(this.context, config, () => this.byType.delete(type));
    this.byType.set(type, attachment);
    return {
      settled: () => attachment.settled(),
      refresh: (selector) => attachment.refresh(selector),
      stop: () => attachment.stop(),
    };
  }

  documentsOf(type: string): DocumentSource | undefined {
    return this.byType.get(type)?.documents;
  }

  async settled(): Promise<void> {
    await Promise.all(Array.from(this.byType.values(), (attachment) => attachment.settled()));
  }

  reports(): Promise<AttachmentReport[]> {
    return Promise.all(Array.from(this.byType.values(), (attachment) => attachment.report()));
  }

  async stop(): Promise<void> {
    await Promise.all(Array.from(this.byType.values(), (attachment) => attachment.stop()));
  }
}
