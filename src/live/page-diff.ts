import { recordId } from '../model/doc-id';
import { encodeBase, encodeValue } from '../model/values/encode';
import type { SearchResult } from '../types';

export interface PageChanges {
  added: [id: string, result: SearchResult][];
  changed: [id: string, result: SearchResult][];
  removed: string[];
  /** The ids of the whole page. */
  order: string[];
}

/** What a reader sees of a row. Its scores are left out: every write moves them all a little. */
function contentOf({
  attributes,
  subDocs,
  title,
  excerpt,
  distance,
  pinned,
}: SearchResult): string {
  const values = Object.entries(attributes).map(([name, value]) => [
    name,
    encodeValue(name, value),
  ]);
  return JSON.stringify([
    values,
    title,
    excerpt,
    distance,
    pinned,
    Object.values(subDocs).map(({ docId, hits, snippet }) => [docId, hits, snippet]),
  ]);
}

/** Remembers the page that a client has, so that only changed rows are sent. */
export class PageDiff {
  private sent = new Map<string, { content: string; score: number }>();

  next(results: SearchResult[]): PageChanges {
    const rows = results.map((result) => {
      const id = recordId(result.type, encodeBase('base', result.base));
      const content = contentOf(result);
      const old = this.sent.get(id);
      return {
        id,
        result,
        content,
        old,
        score: old?.content === content ? old.score : result.score,
      };
    });
    // Old scores stay only while they rank the rows as the new ones do.
    const byScore = [...rows].sort((a, b) => b.result.score - a.result.score || b.score - a.score);
    if (byScore.some((row, i) => i > 0 && row.score > byScore[i - 1].score)) {
      for (const row of rows) row.score = row.result.score;
    }

    const changes: PageChanges = {
      added: [],
      changed: [],
      removed: [],
      order: rows.map(({ id }) => id),
    };
    for (const { id, result, content, old, score } of rows) {
      if (!old) changes.added.push([id, result]);
      else if (old.content !== content || old.score !== score) changes.changed.push([id, result]);
    }
    const sent = new Map(rows.map(({ id, content, score }) => [id, { content, score }]));
    changes.removed = [...this.sent.keys()].filter((id) => !sent.has(id));
    this.sent = sent;
    return changes;
  }
}
