import type { Document } from 'mongodb';
import { looksLikeHtml } from '../../analysis/formats/html';
import { Pacer } from '../../async/pacer';
import { withTimeout } from '../../async/timeout';
import type { SearchIndex } from '../../index/search-index';
import { isShown, splitPath } from '../../model/attributes';
import { messageOf, show } from '../../model/errors';
import type { StoredDocument, StoredRecord } from '../../model/record';
import { checkRecord } from '../../model/record-limits';
import { checkAttributesSize } from '../../write/attribute-checks';
import { baseOf, boundedName } from '../../write/names';
import { SpecChecker } from '../../write/spec';
import { unformattedHtmlMessage } from '../../write/spec-warnings';
import type { AttachConfig } from '../config';
import type { Findings } from '../findings';
import { attributesIn } from './attributes';
import { membersOf } from './members';
import { textsIn } from './texts';

/** Under a path of its own, an empty document changes the average length of no field. */
const NO_FIELD = '/';
const TRANSFORM_MILLIS = 60_000;
/** A transform often asks a database, and then mostly waits. */
export const TRANSFORMS_AT_ONCE = 8;

/** Unlike other failures of a document, this one may pass by itself, so the document is tried again. */
class TransformFailed extends Error {}

/** Only the fields that are used cross the wire. */
function projectionOf(config: AttachConfig): Document | undefined {
  const { fields, everyString, attributes, languageField, transform } = config;
  if (everyString || transform) return undefined;
  const paths = [...fields, ...attributes, languageField];
  return Object.fromEntries(paths.map((path) => [splitPath(path).root, 1]));
}

/** Makes the record for a source document. */
export class RecordMaker {
  readonly projection: Document | undefined;
  private readonly index: SearchIndex;
  private readonly config: AttachConfig;
  private readonly findings: Findings;
  private readonly checker: SpecChecker;
  private readonly pacer = new Pacer();

  constructor(index: SearchIndex, config: AttachConfig, findings: Findings) {
    this.projection = projectionOf(config);
    this.index = index;
    this.config = config;
    this.findings = findings;
    this.checker = new SpecChecker(index.limits, config.language, index.indexersToWrite());
  }

  /** `undefined` for a document that is left out, or that cannot be indexed and is noted so. */
  async recordOf(original: Document): Promise<StoredRecord | undefined> {
    const { _id } = original;
    const { index, config } = this;
    while (this.pacer.due()) await this.pacer.rest();
    try {
      const document = await this.transformed(original);
      if (!document) return undefined;
      const base = baseOf('_id', _id, index.limits);
      const attributes = attributesIn(document, config.attributes);
      checkAttributesSize(attributes.filter(isShown), index.limits);
      const record = {
        type: config.type,
        base,
        attributes,
        documents: await this.storedDocumentsOf(_id, document),
      };
      checkRecord(index.limits, record);
      return record;
    } catch (error) {
      // Whatever is wrong with one document, the changes of the others must go on.
      this.findings.fail(_id, messageOf(error), error instanceof TransformFailed);
      return undefined;
    }
  }

  /** `null` for a document that is left out. */
  async transformed(original: Document): Promise<Document | null> {
    const { transform } = this.config;
    if (!transform) return original;
    let result: unknown;
    try {
      result = await withTimeout(Promise.resolve(transform(original)), TRANSFORM_MILLIS);
    } catch (error) {
      throw new TransformFailed(`The transform failed (${messageOf(error)}).`);
    }
    if (result === null) return null;
    const members = membersOf(result);
    if (members) return members;
    throw new TransformFailed(`The transform must give a document or null; got ${show(result)}.`);
  }

  private async storedDocumentsOf(id: unknown, document: Document): Promise<StoredDocument[]> {
    const { index, config } = this;
    const created = Date.now();
    const documents: StoredDocument[] = [];
    for (const { path, version, text, notation, language } of textsIn(document, config)) {
      boundedName('a path', path, index.limits);
      if (!notation && looksLikeHtml(text))
        this.findings.warn(
          'unformatted-html',
          `html ${path}`,
          unformattedHtmlMessage(config.type, path),
          [id],
        );
      const plain = await this.checker.plainText(text, notation, language);
      if (plain !== '') documents.push({ path, version, text: plain, language, created });
    }
    if (documents.length > 0 || !config.keepEmpty) return documents;
    // A record is its documents, so one without text has an empty one.
    return [{ path: NO_FIELD, version: 1, text: '', language: config.language, created }];
  }
}
