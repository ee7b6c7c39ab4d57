export interface Price {
  /** A step is about a nanosecond on a server of today. */
  steps: number;
  /** What it keeps on the heap until the search ends. Arrays are counted by their arena. */
  bytes?: number;
}

/** What one of each kind of work costs a search. */
export const PRICES = {
  /** A record's bit in a set that is cleared and counted. */
  bit: { steps: 1 / 8 },
  /** A look at a posting or a match in a tight loop. */
  look: { steps: 5 },
  /** A posting that is decoded and kept. */
  posting: { steps: 25 },
  /** A posting that is added to its clause's score, and that to its record's. */
  score: { steps: 40 },
  /** A number that is added to a record's score. */
  sum: { steps: 20 },
  /** A posting whose field is weighed for a signal. */
  prominence: { steps: 50 },
  /** What a signal hands out to a record. */
  award: { steps: 20, bytes: 32 },
  /** A posting whose positions are looked up. */
  positions: { steps: 50 },
  /** An occurrence that is read from those. */
  span: { steps: 15 },
  /** An occurrence that is compared with its neighbour. */
  comparison: { steps: 4 },
  /** An occurrence that a comparison passes over. */
  skip: { steps: 1 },
  /** A condition of a filter that is asked about a record. */
  condition: { steps: 20 },
  /** An attribute's value that is tested or compared. */
  value: { steps: 120 },
  /** An item or a member of such a value. */
  item: { steps: 40 },
  /** A record whose place is measured, and may first have to be read. */
  place: { steps: 400 },
  /** The start of a day, a month or a year in a time zone. */
  period: { steps: 10_000, bytes: 50 },
  /** A value that a facet or `distinct` meets for the first time. */
  distinctValue: { steps: 500, bytes: 150 },
  /** A value of the option `group`, with its count and its heap. */
  group: { steps: 500, bytes: 400 },
  /** A record that is read for its base. */
  base: { steps: 2000, bytes: 150 },
  /** A group that is noted for a facet's value. */
  member: { steps: 50, bytes: 16 },
  /** A field that begins with the words of the phrase so far. */
  opening: { steps: 300 },
  /** A clause's occurrences in one document of a result, with their reason. */
  finding: { steps: 3000, bytes: 700 },
  /** A word that a result marks. */
  hit: { steps: 0, bytes: 50 },
  /** A character of a stored text that is searched again. */
  character: { steps: 1 / 2 },
} satisfies Record<string, Price>;
