import { setTimeout } from 'timers/promises';
import { sleep } from '../async/sleep';
import { Silence, untilAborted } from '../async/timeout';
import { attachmentOf } from '../index/commit/state';
import { Vigil } from '../index/neglect';
import { namesInAll } from '../index/pending';
import { messageOf, show, SpometError } from '../model/errors';
import { isTransient } from '../store/mongo-errors';
import type { Attachment, AttachmentStatus, Selector, Warning } from '../types';
import { type AttachConfig, pendingOf } from './config';
import type { SyncContext } from './context';
import { Findings } from './findings';
import { guard } from './guard';
import { Leader } from './leader';
import { type Bid, Lease } from './leadership/lease';
import type { AttachmentNote } from './leadership/note';
import { type Standing, standingOf } from './leadership/seniority';
import { TenureEnded } from './leadership/tenure';
import { LiveDocuments } from './live-documents';
import { refresh } from './refresh';
import { Source } from './source';

/** After this many failures in a row that are no outage, `settled()` gives up. */
const FAILURES_TO_REFUSE = 3;
/** `settled()` reads the note at pauses that grow from this one. */
const FIRST_POLL_MILLIS = 4;
const POLL_GROWTH = 1.5;
const LONGEST_PAUSE_MILLIS = 5000;
/** Long enough for another server to see that the lease is free. */
const BEATS_AFTER_SILENCE = 2;

/** An attachment's share of the engine's `status()`. */
export interface AttachmentReport {
  status: AttachmentStatus;
  warnings: Warning[];
}

/**
 * Stands by until this server gets the lease, follows while it has it, and starts over on failure.
 * With `background: false` it only ever stands by, and watches that a worker leads.
 */
export class RunningAttachment implements Attachment {
  /** Set if it publishes. */
  readonly documents: LiveDocuments | undefined;
  private readonly context: SyncContext;
  private readonly config: AttachConfig;
  private readonly source: Source;
  private readonly lease: Lease;
  private readonly vigil: Vigil;
  private readonly stopping = new AbortController();
  private readonly running: Promise<void>;
  private failures = 0;
  private error: string | null = null;

  constructor(context: SyncContext, config: AttachConfig, onStopped: () => void) {
    this.context = context;
    this.config = config;
    context.index.pending.ask(config.type, config.attributes);
    this.source = new Source(config, context);
    this.lease = new Lease(context, config.type);
    this.vigil = new Vigil(context.index, `attachment ${config.type}`);
    const publish = config.forClients?.publish;
    this.documents = publish && new LiveDocuments(context, config, publish, this.stopping.signal);
    const leave = context.heartbeat.join(this.lease);
    this.running = this.run().finally(leave).finally(onStopped);
  }

  async settled(): Promise<void> {
    const name = `The attachment ${show(this.config.type)}`;
    const { watchMillis, hopelessMillis } = this.context.index.tuning;
    // A worker that has only just been started gets its time, however long there was none.
    const patientUntil = performance.now() + hopelessMillis;
    await this.guard();
    let request = 0;
    let pause = FIRST_POLL_MILLIS;
    while (!this.stopping.signal.aborted) {
      const note = await this.lease.read();
      // The request is made again if the note that had it was lost or rolled back.
      if (request === 0 || note.requested < request) request = await this.lease.request();
      else if (await this.answers(note, request)) {
        if (note.served >= request) return;
        throw new SpometError('attachment-failed', `${name} fails: ${note.error}`);
      }
      if (this.vigil.warning && performance.now() > patientUntil)
        throw new SpometError('attachment-failed', this.vigil.warning);
      await sleep(pause);
      pause = Math.min(pause * POLL_GROWTH, watchMillis);
    }
    throw new SpometError('closed', `${name} was stopped; attach the collection again.`);
  }

  refresh(selector: Selector): Promise<void> {
    const { source, lease } = this;
    const [{ limits }, { signal }] = [this.context.index, this.stopping];
    return refresh(selector, { source, lease, limits, signal, settled: () => this.settled() });
  }

  stop(): Promise<void> {
    this.stopping.abort(new TenureEnded());
    return this.running;
  }

  async report(): Promise<AttachmentReport> {
    const note = await this.lease.read();
    const { type, collection } = this.config;
    const attachment = attachmentOf(await this.context.index.manifest.refresh(), type);
    const findings = new Findings(this.context.index, type, note);
    const error = this.vigil.warning ?? note.stalled ?? note.error ?? this.error;
    const status: AttachmentStatus = {
      type,
      collection: collection.collectionName,
      state: error ? 'failing' : await this.stateBy(note),
      mode: note.mode,
      leader: note.owner === this.lease.serverId,
      done: note.done,
      total: note.total,
      pending: pendingOf(this.config, namesInAll(attachment)),
      error,
      failures: findings.failures(),
    };
    return { status, warnings: findings.warnings() };
  }

  private guard(): Promise<void> {
    return guard(this.context.index, this.config, this.stopping.signal);
  }

  private standingBy(note: AttachmentNote): Promise<Standing> {
    return standingOf(this.context.index.manifest, this.config, note);
  }

  /** Options that were in use before count as older, also when they are deployed anew. */
  private warnOfStanding(standing: Standing): void {
    const { manifest, warnings } = this.context.index;
    const { type } = this.config;
    const missing = (): string[] =>
      pendingOf(this.config, namesInAll(attachmentOf(manifest.state, type)));
    if (standing !== 'older' || missing().length === 0)
      return warnings.withdraw('older-options', type);
    const message =
      `The index lacks ${missing().map(show).join(', ')} of the attached type ${show(type)}, because another server ` +
      'has newer options. If these are meant to win, give them a version that they have not had.';
    warnings.add(
      'older-options',
      type,
      message,
      () => !this.stopping.signal.aborted && missing().length > 0,
    );
  }

  /** Whether a leader with these options, or newer ones, has served or refused a request. */
  private async answers(note: AttachmentNote, request: number): Promise<boolean> {
    if (Math.max(note.served, note.refused) < request) return false;
    return (await this.standingBy(note)) !== 'newer';
  }

  /** The progress that was made with older options says nothing of these. */
  private async stateBy(note: AttachmentNote): Promise<AttachmentNote['state']> {
    const isOwn = note.basis?.startsWith(this.config.fingerprint);
    return isOwn || (await this.standingBy(note)) === 'older' ? note.state : 'starting';
  }

  private async run(): Promise<void> {
    const { signal } = this.stopping;
    while (!signal.aborted) {
      try {
        await untilAborted(this.guard(), signal);
        await (this.context.index.background ? this.attempt() : this.watchWorker());
        await untilAborted(this.lease.heard.next(), signal);
      } catch (error) {
        const pause = await this.recover(error);
        await setTimeout(pause, undefined, { signal }).catch(() => undefined);
      }
    }
    this.vigil.rest();
    await this.lease.release();
  }

  /** A leader whose options are older than these does not do what this server has asked for. */
  private async watchWorker(): Promise<void> {
    const { signal } = this.stopping;
    const note = await untilAborted(this.lease.latest(), signal);
    const standing = await untilAborted(this.standingBy(note), signal);
    this.error = null;
    this.warnOfStanding(standing);
    const isAhead = standing === 'newer';
    const type = `the attached type ${show(this.config.type)}`;
    const complaint =
      isAhead && note.owner
        ? `The leader of ${type} has other options than this process, so these do not apply.`
        : `No process leads ${type}, so its changes are not indexed.`;
    this.vigil.see(isAhead ? '' : note.beat, complaint, note.leaseMillis);
  }

  /**
   * Takes the lease and leads until the tenure ends. It returns at once while another server has the
   * lease.
   */
  private async attempt(): Promise<void> {
    const bid: Bid = {
      options: this.config.optionsId,
      standingBy: async (note) => {
        const standing = await this.standingBy(note);
        this.warnOfStanding(standing);
        return standing;
      },
    };
    const note = await untilAborted(this.lease.take(bid), this.stopping.signal);
    this.error = null;
    if (!note) return;
    const { context, config, source, lease } = this;
    const onHealthy = (): void => {
      this.failures = 0;
    };
    await Leader.lead({ context, config, source, lease }, note, this.stopping.signal, onHealthy);
  }

  /** Gives up the lease after a failure, since another server may do better. Gives the pause to make. */
  private async recover(error: unknown): Promise<number> {
    const { index, heartbeat } = this.context;
    if (error instanceof TenureEnded) return index.tuning.watchMillis;
    this.failures++;
    this.error = messageOf(error);
    const isHopeless = this.failures >= FAILURES_TO_REFUSE && !isTransient(error);
    const refusal = isHopeless ? { refused: this.lease.requested } : {};
    // If MongoDB is away, this server's `status()` still has the error.
    await this.lease.release({ error: this.error, ...refusal });
    const pause = Math.min(index.tuning.watchMillis * 2 ** this.failures, LONGEST_PAUSE_MILLIS);
    return error instanceof Silence ? heartbeat.millis * BEATS_AFTER_SILENCE : pause;
  }
}
