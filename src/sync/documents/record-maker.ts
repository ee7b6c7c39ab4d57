import type { Document } from 'mongodb';
import { looksLikeHtml } from '../../analysis/formats/html';
import { Pacer } from '../../async/pacer';
import type { SearchIndex } from '../../index/search-index';
import { isShown } from '../../model/attributes';
import { messageOf } from '../../model/errors';
import type { StoredDocument, StoredRecord } from '../../model/record';
import { checkRecord } from '../../model/record-limits';
import { checkAttributesSize } from '../../write/attribute-checks';
import { baseOf, boundedName } from '../../write/names';
import { SpecChecker } from '../../write/spec';
import { unformattedHtmlMessage } from '../../write/spec-warnings';
import type { AttachConfig } from '../config';
import type { Findings } from '../findings';
import { attributesIn } from './attributes';
import { textsIn } from './texts';
import { projectionOf, transformed, TransformFailed } from './transform';

/** Under a path of its own, an empty document changes the average length of no field. */
const NO_FIELD = '/';

/** Makes the record for a source document. */
export class RecordMaker {
  readonly projection: Document | undefined;
  private readonly index: SearchIndex;
  private readonly config: AttachConfig;
  private readonly findings: Findings;
  private readonly checker: SpecChecker;
  private readonly pacer = new Pacer();

  constructor(index: SearchIndex, config: AttachConfig, findings: Findings) {
    const { fields, everyString, attributes, languageField } = config;
    this.projection = everyString
      ? undefined
      : projectionOf(config, [...fields, ...attributes, languageField]);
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
      const document = await transformed(original, config);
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
