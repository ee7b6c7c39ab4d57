import sumBy from 'lodash/sumBy';
import { blobsIn } from '../index/commit/state';
import { PASSAGES } from '../index/components/passages';
import type { Garbage } from '../index/maintenance/garbage';
import { PackKeeper, packsInUse } from '../index/maintenance/pack-keeper';
import { UnreadablePage } from '../index/pages/blob';
import type { SearchIndex } from '../index/search-index';
import type { Snapshots } from '../index/snapshot';
import { Backlog } from '../index/vectors/backlog';
import { SpometError } from '../model/errors';
import type { Meaning } from '../query/meaning/meaning';
import { VECTORS_COLLECTION } from '../store/store';
import type { Classify, Progress, SemanticStatus } from '../types';
import { CheckedEmbed } from './checked-embed';
import { Embedder } from './embedder';
import { ModelClaim } from './model-claim';
import type { SemanticSettings } from './options';
import { PhraseVectors } from './phrase-vectors';
import { JOBS, report } from './problems';
import { RateLimit } from './rate-limit';
import { untilEmbedded } from './until-embedded';
import { BacklogLoop } from './backlog-loop';
import { BacklogWatch } from './backlog-watch';

/** `status()` speaks of a batch that has taken this long, well before it is given up. */
const SLOW_BATCH_MILLIS = 10_000;

export interface SemanticParts {
  index: SearchIndex;
  snapshots: Snapshots;
  garbage: Garbage;
}

/** An engine's search by meaning: the vectors of its phrases, and the work on those of its passages. */
export class Semantic implements Meaning {
  readonly model: string;
  readonly classify: Classify | undefined;
  readonly share: number;
  readonly minSimilarity: number;
  private readonly parts: SemanticParts;
  private readonly claim: ModelClaim;
  private readonly keeper: PackKeeper;
  private readonly limit: RateLimit;
  private readonly embedder: Embedder;
  /** A process has the loop, or else leaves embedding to a worker and has the watch. */
  private readonly loop: BacklogLoop | undefined;
  private readonly watch: BacklogWatch | undefined;
  private readonly phrases: PhraseVectors;
  private isClosed = false;

  constructor(settings: SemanticSettings, parts: SemanticParts) {
    const { index } = parts;
    this.model = settings.model;
    this.classify = settings.classify;
    this.share = settings.share;
    this.minSimilarity = settings.minSimilarity;
    this.parts = parts;
    this.claim = new ModelClaim(index);
    this.keeper = new PackKeeper(index, parts.garbage);
    this.limit = new RateLimit(index.tuning.backOffMillis);
    const embed = new CheckedEmbed(settings, this.limit);
    const shared = { index, settings, embed, keeper: this.keeper, claim: this.claim };
    this.embedder = new Embedder(shared);
    const backlog = (): Promise<Backlog> => this.backlog();
    if (index.background)
      this.loop = new BacklogLoop({ ...shared, embedder: this.embedder, backlog });
    else this.watch = new BacklogWatch({ ...parts, backlog });
    this.phrases = new PhraseVectors(index, settings, embed);
  }

  readonly embedPhrase: Meaning['embedPhrase'] = async (text) =>
    this.claim.holdsIn(this.parts.index.manifest.state) ? this.phrases.of(text) : undefined;

  excuses(error: unknown): boolean {
    const isOwn = error instanceof UnreadablePage && error.blob.collection === VECTORS_COLLECTION;
    if (isOwn) report(this.parts.index, 'vectors', error);
    return isOwn;
  }

  embedded(onProgress?: (progress: Progress) => void): Promise<void> {
    const { index } = this.parts;
    const assertOpen = (): void => {
      if (this.isClosed)
        throw new SpometError('closed', 'The engine was closed before its texts were embedded.');
      const superseded = this.claim.errorIn(index.manifest.state);
      if (superseded) throw superseded;
    };
    const work = {
      index,
      limit: this.limit,
      backlog: () => this.backlog(),
      hurry: () => this.loop?.hurry(),
      neglect: () => this.neglect(),
      assertOpen,
    };
    return untilEmbedded(work, onProgress);
  }

  async status(): Promise<SemanticStatus> {
    const { index } = this.parts;
    const { state, total, pending } = await this.backlog().catch((error: unknown) => {
      if (!this.excuses(error)) throw error;
      return { state: index.manifest.state, total: 0, pending: 0 };
    });
    const neglect = await this.neglect();
    const error =
      (this.claim.errorIn(state) ?? this.limit.refusal)?.message ??
      this.problem() ??
      neglect ??
      null;
    const collections = [VECTORS_COLLECTION, PASSAGES.collection];
    const blobs = blobsIn(state).filter(({ collection }) => collections.includes(collection));
    const progress = pending > 0 ? 'embedding' : 'embedded';
    return {
      model: this.model,
      state: error ? 'failing' : progress,
      done: total - pending,
      total,
      bytes: sumBy(blobs, 'bytes'),
      error,
    };
  }

  /** Drops the damaged packs, and every vector that no record needs. */
  async purge(): Promise<void> {
    await this.keeper.dropUnreadable();
    this.parts.index.errors.delete('vectors');
    await this.parts.index.retryAfterMerge(async () => {
      for (const each of packsInUse(await this.backlog())) {
        if (each.live.size < each.pack.count) await this.keeper.rewrite([each]);
      }
    });
    await this.parts.garbage.discardRetired();
  }

  async close(): Promise<void> {
    this.isClosed = true;
    this.watch?.stop();
    await this.loop?.stop();
  }

  private async neglect(): Promise<string | undefined> {
    return this.watch?.neglect();
  }

  private backlog(): Promise<Backlog> {
    const { index, snapshots } = this.parts;
    return index.retryAfterMerge(async () =>
      Backlog.of(index, await snapshots.of(index.manifest.state)),
    );
  }

  private problem(): string | undefined {
    const { errors } = this.parts.index;
    const waited = performance.now() - (this.embedder.askedAt ?? Infinity);
    const slow = `embed has given no answer for ${Math.round(waited / 1000)} s.`;
    const failed = JOBS.find((job) => errors.has(job));
    if (failed) return errors.get(failed);
    return waited > SLOW_BATCH_MILLIS ? slow : undefined;
  }
}
