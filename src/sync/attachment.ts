import type { Attachment, AttachmentStatus } from '../api/attach';
import { messageOf, show, SpometError } from '../model/errors';
import { sleep } from '../model/pacer';
import { isTransient } from '../store/mongo-errors';
import type { AttachConfig } from './config';
import { Leader, TermEnded } from './leader';
import { Lease } from './lease';
import type { MirrorContext } from './mirror';

/** After this many failures in a row that are no outage, `settled()` gives up. */
const FAILURES_TO_REFUSE = 3;
const LONGEST_PAUSE_MILLIS = 5000;

/** Stands by until this server gets the lease, follows while it has it, and starts over on failure. */
export class RunningAttachment implements Attachment {
  private readonly context: MirrorContext;
  private readonly config: AttachConfig;
  private readonly lease: Lease;
  private readonly running: Promise<void>;
  private stopping = false;
  private wake: (() => void) | undefined;
  private error: string | null = null;

  constructor(context: MirrorContext, config: AttachConfig, onStopped: () => void) {
    this.context = context;
    this.config = config;
    this.lease = new Lease(context.index.store, config.type, context.index.tuning.leaseMillis);
    this.running = this.run().finally(onStopped);
  }

  async settled(): Promise<void> {
    const name = `The attachment ${show(this.config.type)}`;
    let request = 0;
    while (!this.stopping) {
      const note = await this.lease.read();
      // The second case is a note that was lost or rolled back.
      if (request === 0 || note.requested < request) request = await this.lease.request();
      else if (note.served >= request) return;
      else if (note.refused >= request)
        throw new SpometError('attachment-failed', `${name} fails: ${note.error}`);
      await sleep(this.context.index.tuning.watchMillis / 8);
    }
    throw new SpometError('closed', `${name} was stopped; attach the collection again.`);
  }

  stop(): Promise<void> {
    this.stopping = true;
    this.wake?.();
    return this.running;
  }

  async status(): Promise<AttachmentStatus> {
    const { owner, state, mode, done, total, failures, ...note } = await this.lease.read();
    const error = note.error ?? this.error;
    return {
      type: this.config.type,
      collection: this.config.collection.collectionName,
      state: error ? 'failing' : state,
      mode,
      leader: owner === this.lease.id,
      done,
      total,
      error,
      failures: (JSON.parse(failures) as string[][]).map(([id, error]) => ({ id, error })),
    };
  }

  private async run(): Promise<void> {
    const { watchMillis } = this.context.index.tuning;
    let failures = 0;
    while (!this.stopping) {
      try {
        const note = await this.lease.take();
        this.error = null;
        if (note)
          await new Leader(this.context, this.config, this.lease, note, () => this.stopping).follow(
            () => (failures = 0),
          );
      } catch (error) {
        if (!(error instanceof TermEnded)) await this.report(error, ++failures);
      }
      if (!this.stopping)
        await this.pause(Math.min(watchMillis * 2 ** failures, LONGEST_PAUSE_MILLIS));
    }
    await this.lease.renew({ owner: null }).catch(() => undefined);
  }

  private async report(error: unknown, failures: number): Promise<void> {
    this.error = messageOf(error);
    try {
      const hopeless = failures >= FAILURES_TO_REFUSE && !isTransient(error);
      const refused = hopeless ? { refused: (await this.lease.read()).requested } : {};
      await this.lease.renew({ error: this.error, ...refused });
    } catch {
      // MongoDB is away; this server's `status()` still has the error.
    }
  }

  private pause(millis: number): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, millis);
      this.wake = (): void => {
        clearTimeout(timer);
        resolve();
      };
    });
  }
}
