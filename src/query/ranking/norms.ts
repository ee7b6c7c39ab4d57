import max from 'lodash/max';
import type { Columns, Field } from '../../index/components/columns/columns';
import type { Arena } from '../../index/encoding/arena';
import { fieldTest, type Narrowing } from '../filter/narrowing';
import { lengthNorm } from './bm25';
import type { Statistics } from './statistics';
import { FIELDS } from './tuning';
import type { PathWeight } from './weights';

interface FieldNorm {
  /** 0 for a field that the search leaves out. */
  weight: number;
  averageLength: number;
}

/** The weight and average length of each field, worked out when a search first meets it. */
export class FieldNorms {
  /** Whether the search leaves out no field. */
  readonly hasAllFields: boolean;
  private readonly statistics: Statistics;
  private readonly weightOf: PathWeight;
  private readonly isWanted: (field: Field) => boolean;
  private readonly known = new Map<string, FieldNorm>();
  /** By type. */
  private readonly heaviest = new Map<string, number>();

  constructor(statistics: Statistics, weightOf: PathWeight, narrowing: Narrowing) {
    this.statistics = statistics;
    this.weightOf = weightOf;
    this.isWanted = fieldTest(narrowing);
    this.hasAllFields = !narrowing.types && !narrowing.paths;
  }

  of(field: Field): FieldNorm {
    const known = this.known.get(field.key);
    if (known) return known;
    const norm = { weight: this.weigh(field), averageLength: this.statistics.averageLength(field) };
    this.known.set(field.key, norm);
    return norm;
  }

  /** The field's weight, as a share of the highest that a searched field of its type has. */
  prominenceOf(field: Field): number {
    let heaviest = this.heaviest.get(field.type);
    if (heaviest === undefined) {
      heaviest = max(this.statistics.fieldsOf(field.type).map((other) => this.weigh(other)))!;
      this.heaviest.set(field.type, heaviest);
    }
    return this.weigh(field) / heaviest;
  }

  private weigh(field: Field): number {
    return this.isWanted(field) ? this.weightOf(field.type, field.path) : 0;
  }
}

const UNKNOWN = -1;

/** What one occurrence counts in a document of each of a segment's shapes. */
export class Norms {
  private readonly columns: Columns;
  private readonly fields: FieldNorms;
  private readonly byShape: Float64Array;
  private readonly limits: Float64Array;
  /** By field. */
  private readonly prominences: number[] = [];

  constructor(columns: Columns, fields: FieldNorms, arena: Arena) {
    this.columns = columns;
    this.fields = fields;
    this.byShape = arena.floats(columns.shapes.count).fill(UNKNOWN);
    this.limits = arena.floats(columns.shapes.count);
  }

  get hasAllFields(): boolean {
    return this.fields.hasAllFields;
  }

  /** 0 in a field that the search leaves out. */
  of(shape: number): number {
    // Returning what `workOut` gives would make V8 allocate a number for every posting.
    if (this.byShape[shape] === UNKNOWN) this.workOut(shape);
    return this.byShape[shape];
  }

  /** See {@link FieldNorms.prominenceOf}. */
  prominenceOf(shape: number): number {
    const { fields, shapes } = this.columns;
    const field = shapes.fields[shape];
    this.prominences[field] ??= this.fields.prominenceOf(fields[field]);
    return this.prominences[field];
  }

  /** What so many occurrences count. The lighter their field is, the sooner they stop counting. */
  ofRepeats(shape: number, frequency: number): number {
    return Math.min(this.of(shape) * frequency, this.limits[shape]);
  }

  private workOut(shape: number): void {
    const { fields, shapes } = this.columns;
    const { weight, averageLength } = this.fields.of(fields[shapes.fields[shape]]);
    const norm = weight * lengthNorm(shapes.lengths[shape], averageLength);
    const prominence = weight > 0 ? this.prominenceOf(shape) : 1;
    this.byShape[shape] = norm;
    this.limits[shape] = Math.max(
      norm,
      (FIELDS.repeats * weight) / (prominence * (1 - prominence)),
    );
  }
}
