// What one step of an operation has loaded of some documents. Making either reads pages.

import { IntList } from '../../encoding/building/int-list';
import type { LoadedNumbers } from '../../encoding/stored-numbers';
import type { Columns } from './columns';

/** The shapes of all documents of some records. */
export class DocumentShapes {
  private readonly firstDocuments: LoadedNumbers;
  private readonly shapes: LoadedNumbers;

  constructor({ arrays }: Columns, records: Int32Array) {
    const { documentShapes } = arrays;
    const firsts = arrays.firstDocuments.load(records, 1);
    const documentsOf = (): Int32Array => {
      const documents = new IntList();
      for (let i = 0; i < records.length; i++) {
        const end = Math.min(firsts.at(records[i] + 1), documentShapes.count);
        for (let document = Math.max(0, firsts.at(records[i])); document < end; document++)
          documents.push(document);
      }
      return documents.view();
    };
    this.firstDocuments = firsts;
    this.shapes = documentShapes.allIfHandy(records.length) ?? documentShapes.load(documentsOf());
  }

  at(record: number, place: number): number {
    return this.shapes.at(this.firstDocuments.at(record) + place);
  }

  /** Adds `amount` to the count of each shape, for each document of the records that has it. */
  tally(records: Int32Array, counts: Int32Array, amount: number): void {
    const { firstDocuments, shapes } = this;
    for (let i = 0; i < records.length; i++) {
      const end = firstDocuments.at(records[i] + 1);
      for (let document = firstDocuments.at(records[i]); document < end; document++)
        counts[shapes.at(document)] += amount;
    }
  }
}

/** Where the documents of some postings lie, with positions counted through the whole segment. */
export class DocumentPositions {
  private readonly places: Int32Array;
  private readonly firstDocuments: LoadedNumbers;
  private readonly firstPositions: LoadedNumbers;

  /** `records` and `shapes` are those of the postings. */
  constructor(columns: Columns, records: Int32Array, shapes: Int32Array) {
    const { firstDocuments, firstPositions } = columns.arrays;
    this.places = columns.shapes.places;
    this.firstDocuments = firstDocuments.load(records);
    const documentsOf = (): Int32Array =>
      records.map((record, i) => this.documentOf(record, shapes[i]));
    this.firstPositions =
      firstPositions.allIfHandy(records.length) ?? firstPositions.load(documentsOf(), 1);
  }

  /** How many positions the segment has before a posting's document. */
  startOf(record: number, shape: number): number {
    return this.firstPositions.at(this.documentOf(record, shape));
  }

  /** The number of positions in a posting's document. */
  countIn(record: number, shape: number): number {
    const document = this.documentOf(record, shape);
    return this.firstPositions.at(document + 1) - this.firstPositions.at(document);
  }

  private documentOf(record: number, shape: number): number {
    return this.firstDocuments.at(record) + this.places[shape];
  }
}
