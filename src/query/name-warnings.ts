import compact from 'lodash/compact';
import sortBy from 'lodash/sortBy';
import uniqBy from 'lodash/uniqBy';
import { attachmentOf, type AttachmentState, type State } from '../index/commit/state';
import type { Evidence } from '../index/evidence';
import type { SearchIndex } from '../index/search-index';
import type { Snapshot } from '../index/snapshot';
import { countOfType } from '../index/type-count';
import { show } from '../model/errors';
import { isOwnAttribute, TYPE } from '../model/own-attributes';
import { isUnder } from '../model/record';
import type { Lasts } from '../model/warnings';
import type { SearchStats } from '../types';
import type { NamedPath } from './filter/named-paths';
import type { Restriction } from './filter/scope';
import type { Request } from './request/request';
import { DISTANCE, SCORE } from './request/sort';

const IN_USE_MILLIS = 3_600_000;

function isAttributeOf({ attributes }: AttachmentState, { path, needsValue }: NamedPath): boolean {
  if (isOwnAttribute(path)) return true;
  const covers = (name: string): boolean =>
    isUnder(path, name) || (!needsValue && isUnder(name, path));
  return attributes?.some(covers) ?? true;
}

/** A warning about what searches ask for ends when none has asked for it for a while. */
function whileInUse(lasts: Lasts<Evidence>): Lasts<Evidence> {
  const metAt = performance.now();
  return (evidence) => evidence.since - metAt < IN_USE_MILLIS && lasts(evidence);
}

/** A path that is pending is no mistake, and hides its records. */
function isMissingIn(
  { pending }: SearchIndex,
  state: State,
  type: string,
  named: NamedPath,
): boolean {
  const attachment = attachmentOf(state, type);
  if (!attachment || isAttributeOf(attachment, named)) return false;
  return pending.among(state, [named.path], [type]).length === 0;
}

/** The manifest still lists a type whose `attach` has been deleted from the code. */
async function isAbandoned(index: SearchIndex, type: string): Promise<boolean> {
  return !index.pending.hasAskedFor(type) && (await countOfType(index, type, 1)) === 0;
}

/**
 * Warns of a restriction that names a path which an attachment does not keep as an attribute. Such a
 * path is missing in every record, whatever the source document holds.
 */
export function warnOfRestriction(index: SearchIndex, state: State, scope: Restriction): void {
  for (const { type, attributes } of state.attachments) {
    for (const named of scope.pathsOf(type, !attributes?.includes(TYPE))) {
      if (!isMissingIn(index, state, type, named)) continue;
      const subject = `${type} ${named.path} ${named.needsValue}`;
      const message =
        `A restriction names ${show(named.path)}, which is not an attribute of the attached type ` +
        `${show(type)}. There $ne, $nin and null match every record, and a value matches ` +
        "none; add it to the attachment's attributes.";
      const lasts = async (latest: Evidence): Promise<boolean> =>
        isMissingIn(index, latest.state, type, named) && !(await isAbandoned(index, type));
      index.warnings.add('restriction-without-attribute', subject, message, whileInUse(lasts));
    }
  }
}

async function anyRecordHas(
  index: SearchIndex,
  snapshot: Snapshot,
  path: string,
): Promise<boolean> {
  // Postings know no array indexes, so a path with one is judged by what comes before it.
  const known = path.replace(/\.\d+(\..*)?$/, '');
  for (const segment of snapshot.segments) {
    const reader = index.reader(segment);
    if (await index.cache.withPages(() => reader.attributes.has(known))) return true;
  }
  return false;
}

function attributesNamedBy(request: Partial<Request>): NamedPath[] {
  const {
    filter,
    sort = [],
    facets = [],
    ranges = [],
    refine = [],
    boost = [],
    distinct,
    group,
    origin,
  } = request;
  const filters = [
    filter,
    ...boost.map((each) => (each.kind === 'filter' ? each.filter : undefined)),
  ];
  const others = [
    ...refine.map(({ path }) => path),
    ...sort
      .map(([name]) => name)
      .filter((name) => name !== SCORE && !(origin && name === DISTANCE)),
    ...facets.map(({ name }) => name),
    ...ranges,
    ...boost.flatMap((each) => (each.kind === 'filter' ? [] : each.attribute)),
    ...compact([distinct, group?.by, origin?.attribute]),
  ];
  return [
    ...filters.flatMap((each) => each?.paths ?? []),
    ...others.map((path) => ({ path, needsValue: true })),
  ];
}

/** The part of a search's `stats` that names the attributes which it uses and some records still lack. */
export function pendingStats(
  { pending }: SearchIndex,
  { state }: Snapshot,
  request: Request,
): Pick<SearchStats, 'pending'> {
  const named = attributesNamedBy(request).map(({ path }) => path);
  const paths = pending.among(state, named, request.types);
  return paths.length > 0 ? { pending: paths } : {};
}

/** The warning about a name, if there is cause for one. */
async function messageAbout(
  named: NamedPath,
  types: string[] | undefined,
  index: SearchIndex,
  snapshot: Snapshot,
): Promise<string | undefined> {
  const { path } = named;
  if (isOwnAttribute(path) || index.pending.among(snapshot.state, [path], types).length > 0)
    return undefined;
  const keepsOnlyParts = (attachment: AttachmentState): boolean =>
    !isAttributeOf(attachment, named) && attachment.attributes!.some((name) => isUnder(name, path));
  const partial = snapshot.state.attachments
    .filter(({ type }) => types?.includes(type) ?? true)
    .find(keepsOnlyParts);
  if (partial) {
    return (
      `A filter, sort or facet names ${show(path)}, of which the attached type ${show(partial.type)} ` +
      'keeps only parts; name one of those, or make all of it an attribute.'
    );
  }
  if (snapshot.segments.length === 0 || (await anyRecordHas(index, snapshot, path)))
    return undefined;
  return (
    `A filter, sort or facet names ${show(path)}, which no record has; ` +
    'check its spelling, or add it to the attributes.'
  );
}

/** Warns of a filter, sort or facet on a name that is most likely a mistake. */
export async function warnOfUnknownNames(
  index: SearchIndex,
  snapshot: Snapshot,
  request: Partial<Request>,
): Promise<void> {
  // A path that is named twice is judged by the use that asks most of it.
  const all = sortBy(attributesNamedBy(request), ({ needsValue }) => !needsValue);
  for (const named of uniqBy(all, 'path')) {
    const subject = named.path.slice(0, index.limits.nameLength);
    const { types } = request;
    const message = await messageAbout(named, types, index, snapshot);
    if (!message) continue;
    const lasts = async (latest: Evidence): Promise<boolean> =>
      (await messageAbout(named, types, index, latest)) === message;
    index.warnings.add('unknown-attribute', subject, message, whileInUse(lasts));
  }
}
