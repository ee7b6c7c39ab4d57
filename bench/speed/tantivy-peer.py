"""Builds a Tantivy index and times searches in it, from inside the process.

Standard input has JSON lines: the phrases first, then a record a line. The figures go to standard
output as JSON.
"""

import json
import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter

from tantivy import Document, Index, SchemaBuilder, SnippetGenerator

TEXT_FIELDS = ["title", "text"]
LIMIT = 20


def build(records, directory):
    builder = SchemaBuilder()
    builder.add_integer_field("id", stored=True, indexed=True)
    for field in TEXT_FIELDS:
        builder.add_text_field(field, stored=True, tokenizer_name="en_stem")
    index = Index(builder.build(), path=directory)
    writer = index.writer()
    for record_id, title, text in records:
        writer.add_document(Document(id=record_id, title=title, text=text))
    writer.commit()
    writer.wait_merging_threads()
    index.reload()
    return index


def search(index, phrase):
    """Gives what Spomet gives: the exact total, and the best records with snippets."""
    searcher = index.searcher()
    query = index.parse_query(phrase, TEXT_FIELDS)
    found = searcher.search(query, limit=LIMIT, count=True)
    highlighters = [
        SnippetGenerator.create(searcher, query, index.schema, field) for field in TEXT_FIELDS
    ]
    results = []
    for _score, address in found.hits:
        document = searcher.doc(address)
        results.append((document, [each.snippet_from_doc(document) for each in highlighters]))
    return found.count, results


def search_millis(index, phrase):
    started = perf_counter()
    search(index, phrase)
    return 1000 * (perf_counter() - started)


def main():
    phrases = json.loads(sys.stdin.buffer.readline())
    records = [json.loads(line) for line in sys.stdin.buffer]
    with TemporaryDirectory(prefix="spomet-tantivy-") as directory:
        started = perf_counter()
        index = build(records, directory)
        build_seconds = perf_counter() - started
        disk_bytes = sum(file.stat().st_size for file in Path(directory).iterdir())
        for phrase in phrases["warmUp"]:
            search(index, phrase)
        millis = {
            kind: [search_millis(index, phrase) for phrase in of_kind]
            for kind, of_kind in phrases["measured"].items()
        }
    print(json.dumps({"buildSeconds": build_seconds, "diskBytes": disk_bytes, "millis": millis}))


if __name__ == "__main__":
    main()
