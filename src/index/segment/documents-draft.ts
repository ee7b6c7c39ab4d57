import { LANGUAGES } from '../../analysis/languages/languages';
import type { Language } from '../../types/language';
import { IntList } from '../encoding/building/int-list';
import { PairNumbers } from '../encoding/building/pair-numbers';

/** What the builder has learnt of a document by analysing it. */
export interface AnalysedDocument {
  record: number;
  /** Its number within its record. */
  place: number;
  type: string;
  path: string;
  language: Language;
  /** In words. */
  length: number;
  positions: number;
}

/** Numbers the documents, fields and shapes of a segment that is being built; see `columns.ts`. */
export class DocumentsDraft {
  readonly fields: [type: string, path: string][] = [];
  /** By document. */
  readonly records = new IntList();
  readonly shapes = new IntList();
  readonly positions = new IntList();
  /** By shape. */
  readonly shapeFields = new IntList();
  readonly shapePlaces = new IntList();
  readonly shapeLanguages = new IntList();
  readonly shapeLengths = new IntList();
  private readonly fieldNumbers = new Map<string, Map<string, number>>();
  /** A shape is four numbers. Numbering a pair, and then that with the next, needs no string key. */
  private readonly pairs = [new PairNumbers(), new PairNumbers(), new PairNumbers()];

  get count(): number {
    return this.records.length;
  }

  add(document: AnalysedDocument): void {
    this.records.push(document.record);
    this.shapes.push(this.shapeOf(document));
    this.positions.push(document.positions);
  }

  private shapeOf({ type, path, place, language, length }: AnalysedDocument): number {
    const field = this.fieldOf(type, path);
    const languageNumber = LANGUAGES.indexOf(language);
    const [withPlace, withLanguage, withLength] = this.pairs;
    const placed = withPlace.numberOf(field, place);
    const inLanguage = withLanguage.numberOf(placed, languageNumber);
    const shape = withLength.numberOf(inLanguage, length);
    if (shape === this.shapeFields.length) {
      this.shapeFields.push(field);
      this.shapePlaces.push(place);
      this.shapeLanguages.push(languageNumber);
      this.shapeLengths.push(length);
    }
    return shape;
  }

  private fieldOf(type: string, path: string): number {
    if (!this.fieldNumbers.has(type)) this.fieldNumbers.set(type, new Map());
    const paths = this.fieldNumbers.get(type)!;
    const known = paths.get(path);
    if (known !== undefined) return known;
    paths.set(path, this.fields.length);
    this.fields.push([type, path]);
    return this.fields.length - 1;
  }
}
