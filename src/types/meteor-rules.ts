import type { Selector } from './values';
import type { DocumentSelector, Spec } from './writing';

/** Who is searching. */
export interface Caller {
  userId: string | null;
  /** Meteor's connection object; `null` for a call on the server. */
  connection: { id: string; clientAddress: string } | null;
}

/** A cursor of a `Mongo.Collection`. */
export interface ObservableCursor<Doc> {
  fetchAsync(): Promise<Doc[]>;
}

/** What a restriction is asked with. */
export interface Question extends Caller {
  /** Gives the cursor's documents, and has the rule asked again when they change. */
  observe<Doc>(cursor: ObservableCursor<Doc>): Promise<Doc[]>;
}

type Verdict<T> = T | Promise<T>;

/** A selector on attributes for the records that a caller may see, or `false` for none. */
export type Restriction = ((question: Question) => Verdict<Selector | false>) | Selector | false;

export interface AllowRules {
  add?(userId: string | null, spec: Spec): Verdict<boolean>;
  replace?(userId: string | null, spec: Spec, version: number | undefined): Verdict<boolean>;
  remove?(userId: string | null, selector: DocumentSelector): Verdict<boolean>;
  /** For the console, insights, curation, and the enable and disable methods. */
  configure?(userId: string | null): Verdict<boolean>;
}
