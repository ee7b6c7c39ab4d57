import { LRUCache } from 'lru-cache';
import { Silence, withTimeout } from '../async/timeout';
import type { SearchIndex } from '../index/search-index';
import type { UnitVector } from '../index/vectors/vector';
import { assertDimensions, type CheckedEmbed, unanswered } from './checked-embed';
import type { SemanticSettings } from './options';
import { report } from './problems';

/** While `embed` hangs, a search waits for only this share of the usual time. */
const SHARE_WHILE_SILENT = 0.1;
const ENTRY_BYTES = 300;

/** Embeds and caches phrases, and never lets a search fail or wait long for that. */
export class PhraseVectors {
  private readonly index: SearchIndex;
  private readonly settings: SemanticSettings;
  private readonly checked: CheckedEmbed;
  private readonly recent: LRUCache<string, UnitVector>;
  /** An open search holds its vector, and finds it here however many phrases have come since. */
  private readonly held = new Map<string, WeakRef<UnitVector>>();
  private readonly finalizer = new FinalizationRegistry<string>((text) => {
    if (!this.held.get(text)?.deref()) this.held.delete(text);
  });
  private readonly underWay = new Map<string, Promise<UnitVector>>();
  private isSilent = false;

  constructor(index: SearchIndex, settings: SemanticSettings, checked: CheckedEmbed) {
    this.checked = checked;
    this.index = index;
    this.settings = settings;
    this.recent = new LRUCache({
      maxSize: index.limits.phraseCacheBytes,
      sizeCalculation: (vector, text) => vector.byteLength + 2 * text.length + ENTRY_BYTES,
    });
  }

  /** Resolves to `undefined` if `embed` fails. */
  async of(text: string): Promise<UnitVector | undefined> {
    const known = this.recent.get(text) ?? this.held.get(text)?.deref();
    const { vectors, manifest } = this.index;
    // A phrase can be embedded before any passage is, when the right size is not known yet.
    if (known && vectors.fits(manifest.state, known.length)) return known;
    const { queryMillis } = this.settings;
    const embedding = this.underWay.get(text) ?? this.embed(text);
    this.underWay.set(text, embedding);
    try {
      return await withTimeout(embedding, queryMillis * (this.isSilent ? SHARE_WHILE_SILENT : 1));
    } catch (error) {
      this.isSilent = error instanceof Silence;
      const cause = this.isSilent ? unanswered(queryMillis, 'queryMillis') : error;
      report(this.index, 'embed-phrase', cause);
      return undefined;
    } finally {
      // A call that is overdue may never answer, so the next search makes its own.
      if (this.underWay.get(text) === embedding) this.underWay.delete(text);
    }
  }

  /** A vector that comes too late for its search is kept for the next. */
  private async embed(text: string): Promise<UnitVector> {
    const [vector] = await this.checked.call([text], 'query');
    const { vectors, manifest } = this.index;
    assertDimensions(vector, vectors.in(manifest.state)?.dimensions ?? vector.length);
    this.recent.set(text, vector);
    this.held.set(text, new WeakRef(vector));
    this.finalizer.register(vector, text);
    this.isSilent = false;
    this.index.errors.delete('embed-phrase');
    return vector;
  }
}
