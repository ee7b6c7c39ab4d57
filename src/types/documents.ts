import type { Attributes, Base, PlainValue } from './values';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- Only the app knows its documents.
export type SourceDocument = any;

type IfUntyped<Doc, Then, Else> = 0 extends 1 & Doc ? Then : Else;

/** Of each member of a union. Below a few levels, any path is taken on trust. */
type PathsIn<Value, Levels extends unknown[]> = unknown extends Value
  ? string
  : Value extends PlainValue | undefined
    ? never
    : Levels['length'] extends 4
      ? string
      : Value extends readonly (infer Item)[]
        ? PathsIn<Item, [...Levels, 0]> | PathsFrom<`${number}`, Item, Levels>
        : {
            [Key in keyof Value & (string | number)]: PathsFrom<`${Key}`, Value[Key], Levels>;
          }[keyof Value & (string | number)];

type PathsFrom<Step extends string, Value, Levels extends unknown[]> =
  Step | `${Step}.${PathsIn<Value, [...Levels, 0]>}`;

/** The dotted paths of a document. The detour through `infer` keeps `Doc` from being inferred from them. */
export type PathOf<Doc> = [Doc] extends [infer Known]
  ? object extends Required<Known>
    ? string
    : '_id' | PathsIn<Known, []>
  : never;

/** The paths of what is indexed. An untyped document stays so, whatever its transform spreads it into. */
export type IndexedPath<Doc, Indexed> = string extends PathOf<Doc> ? string : PathOf<Indexed>;

/** A result's `base`, in a search of such documents. */
export type BaseOf<Doc> = IfUntyped<
  Doc,
  SourceDocument,
  '_id' extends keyof Doc ? Doc['_id'] & Base : Base
>;

/** Its `attributes`. It has only those that the attachment names. */
export type AttributesOf<Doc> = IfUntyped<Doc, Record<string, SourceDocument>, Doc & Attributes>;
