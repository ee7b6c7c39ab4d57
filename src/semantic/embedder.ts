import { Pacer } from '../async/pacer';
import type { PackKeeper } from '../index/maintenance/pack-keeper';
import type { SearchIndex } from '../index/search-index';
import type { Backlog, PendingText } from '../index/vectors/backlog';
import type { Entry } from '../index/vectors/pack';
import { keyOf } from '../index/vectors/text-keys';
import { rowOf, type UnitVector } from '../index/vectors/vector';
import { messageOf, show } from '../model/errors';
import { Batches } from './batches';
import { assertDimensions, type CheckedEmbed, embeddingFailed } from './checked-embed';
import type { ModelClaim } from './model-claim';
import type { SemanticSettings } from './options';
import { RateLimited } from './rate-limit';

/** This bounds a round's memory when `embed` is quick. */
const MOST_PER_ROUND = 8192;

export interface EmbedderParts {
  index: SearchIndex;
  settings: SemanticSettings;
  embed: CheckedEmbed;
  keeper: PackKeeper;
  claim: ModelClaim;
}

function nameOf({ record: { type, base } }: PendingText): string {
  return `${typeof base === 'object' ? JSON.stringify(base) : show(base)} of ${show(type)}`;
}

/** Turns pending passages into packs, a round at a time. */
export class Embedder {
  readonly batches: Batches;
  /** When the call of `embed` that is under way began, by `performance.now()`. */
  askedAt: number | undefined;
  private readonly parts: EmbedderParts;
  /** Vectors have been paid for, so they are kept through an outage until they are stored. */
  private unsaved: { entries: Entry[]; dimensions: number } | undefined;

  constructor(parts: EmbedderParts) {
    this.parts = parts;
    this.batches = new Batches(parts.settings.batchSize, parts.index.tuning.backOffMillis);
  }

  async hasWork(backlog: Backlog): Promise<boolean> {
    if (this.unsaved) return true;
    return !this.parts.embed.limit.refusal && !(await this.batches.of(backlog).next()).done;
  }

  /** Embeds for a short while and stores what it has got, also after a failure. */
  async round(backlog: Backlog, mayGoOn: () => boolean): Promise<void> {
    // The backlog does not know of the unsaved vectors, and would have their texts embedded again.
    if (this.unsaved) return this.save();
    const { index } = this.parts;
    const end = performance.now() + index.tuning.packMillis;
    let dimensions = index.vectors.in(backlog.state)?.dimensions;
    const entries: Entry[] = [];
    const pacer = new Pacer();
    try {
      for await (const batch of this.batches.of(backlog)) {
        if (!mayGoOn()) break;
        const vectors = await this.embed(batch, dimensions);
        dimensions = vectors[0].length;
        batch.forEach(({ text }, i) => entries.push({ key: keyOf(text), row: rowOf(vectors[i]) }));
        this.unsaved = { entries, dimensions };
        if (pacer.due()) await pacer.rest();
        if (performance.now() > end || entries.length >= MOST_PER_ROUND) break;
      }
    } finally {
      await this.save();
    }
  }

  private async save(): Promise<void> {
    if (!this.unsaved) return;
    const { keeper, claim } = this.parts;
    await keeper.add(this.unsaved.entries, this.unsaved.dimensions, claim);
    this.unsaved = undefined;
  }

  private async embed(batch: PendingText[], dimensions?: number): Promise<UnitVector[]> {
    const texts = batch.map(({ text }) => text);
    this.askedAt = performance.now();
    try {
      const vectors = await this.parts.embed.call(texts, 'document');
      for (const vector of vectors) assertDimensions(vector, dimensions ?? vectors[0].length);
      this.batches.succeeded(batch);
      return vectors;
    } catch (error) {
      if (error instanceof RateLimited) throw error;
      this.batches.failed(batch);
      if (batch.length > 1) throw error;
      throw embeddingFailed(`For the record ${nameOf(batch[0])}, ${messageOf(error)}`, error);
    } finally {
      this.askedAt = undefined;
    }
  }
}
