import { countOfType } from '../../index/type-count';
import type { Place } from '../leadership/anchor';
import { removeOrphans } from './orphans';
import type { ComparisonParts } from './parts';
import { Scan } from './scan';

/** The part of `total` that stands for the search for orphans, where there may be any. */
const ORPHANS_SHARE = 0.2;
/** The same for bringing each partition's records together. */
const PARTITIONS_SHARE = 0.4;

/** Makes a type's records equal to its collection, and tells in the note how far it has come. */
export class Comparison {
  private readonly parts: ComparisonParts;
  private readonly place: Place;
  private readonly scan: Scan;
  /** A routine comparison leaves the state at `following`. It shows no progress, and saves no place. */
  private readonly isRoutine: boolean;
  /** The share of the records that may not be with their partition yet. */
  private unsettled: number;

  private constructor(parts: ComparisonParts, place: Place, isRoutine: boolean) {
    this.parts = parts;
    this.place = place;
    this.scan = new Scan(parts, place);
    this.isRoutine = isRoutine;
    this.unsettled = parts.context.index.partitionIn() === undefined ? 0 : 1;
  }

  /** It goes on from the tenure's place, if that has one. */
  static async begin(parts: ComparisonParts): Promise<Comparison> {
    const { context, config, source, tenure, mirror } = parts;
    const { progress, findings } = tenure;
    const isRoutine = progress.state === 'following';
    const { namespace } = config.collection;
    if ((progress.source ?? namespace) !== namespace) await mirror.warnOfForeign();
    progress.source = namespace;
    let { place } = tenure;
    if (!place) {
      place = { wasEmpty: (await countOfType(context.index, config.type, 1)) === 0, read: 0 };
      findings.forgetUnnamed();
      // A leader that goes on later could not tell which of these documents are gone.
      if (!isRoutine) findings.forget(findings.keys());
    }
    if (!isRoutine) {
      tenure.place = place;
      Object.assign(progress, {
        total: await source.estimateCount(tenure.signal),
        state: 'indexing',
      });
    }
    return new Comparison(parts, place, isRoutine);
  }

  async run(): Promise<void> {
    const { context, tenure, signal } = this.parts;
    const { scan } = this;
    await context.merger.importing(
      () => this.compare(),
      (left) => {
        signal.throwIfAborted();
        this.unsettled = Math.min(this.unsettled, left / Math.max(1, scan.read));
        return this.advance();
      },
    );
    tenure.place = undefined;
    Object.assign(tenure.progress, { done: scan.read, total: scan.read });
  }

  private async compare(): Promise<void> {
    const { tenure } = this.parts;
    const { place, scan } = this;
    // The scan reads only what a majority has. After a durable write, that includes every change from
    // before the stream's start.
    await this.report(true);
    if (!place.swept) await scan.run(() => this.advance());
    if (await this.mayHaveOrphans()) {
      place.read = scan.read;
      place.swept ??= { segments: [], share: 0 };
      await removeOrphans(this.parts, place.swept, () => this.advance());
    }
    await tenure.declareFilled();
  }

  /** A record whose document goes after the comparison has begun is left to the stream, or to the next one. */
  private async mayHaveOrphans(): Promise<boolean> {
    const { context, config } = this.parts;
    const { exactRecords } = this.scan;
    if (this.place.wasEmpty) return false;
    if (this.place.swept || exactRecords === undefined) return true;
    return exactRecords !== (await countOfType(context.index, config.type));
  }

  /** A step forward shows that what made the last leader fail has passed. */
  private advance(): Promise<void> {
    this.parts.tenure.progress.error = null;
    return this.report();
  }

  private async report(durable = false): Promise<void> {
    if (this.isRoutine) return;
    const { tenure } = this.parts;
    const { wasEmpty, swept } = this.place;
    const { read } = this.scan;
    const unswept = wasEmpty ? 0 : 1 - (swept?.share ?? 0);
    const left = ORPHANS_SHARE * unswept + PARTITIONS_SHARE * this.unsettled;
    const total = Math.max(read, tenure.progress.total!);
    Object.assign(tenure.progress, { done: Math.floor(read * (1 - left)), total });
    await tenure.save(durable);
  }
}
