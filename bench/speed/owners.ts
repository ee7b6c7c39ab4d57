import { seeded } from './queries';
import type { Item } from './wordnet';

export const USERS = 1000;
const TEAMS = 1000;
const PRICES = 100_000;

export interface OwnedItem extends Item {
  ownerId: string;
  teamId: string;
  public: boolean;
  /** One of 100,000 values, to sort by and to find the range of. */
  price: number;
}

export const userId = (user: number): string => `user${user}`;
export const teamId = (team: number): string => `team${team}`;

/** Each copy of an item has its own owner and team. The first copy is the same at every size. */
export function* copiesOf(items: Item[], copies: number): Generator<OwnedItem> {
  const below = seeded(3);
  const cents = seeded(4);
  for (let copy = 0; copy < copies; copy++) {
    for (const { id, title, text, subject, lot } of items) {
      yield {
        id: copy * items.length + id,
        title,
        text,
        subject,
        lot,
        ownerId: userId(below(USERS)),
        teamId: teamId(below(TEAMS)),
        public: below(2) === 0,
        price: cents(PRICES) / 100,
      };
    }
  }
}

/** The items that each user owns in the first copy. */
export function itemsByOwner(items: Item[]): Map<string, Item[]> {
  const owned = new Map<string, Item[]>();
  for (const { id, ownerId } of copiesOf(items, 1)) {
    if (!owned.has(ownerId)) owned.set(ownerId, []);
    owned.get(ownerId)!.push(items[id]);
  }
  return owned;
}
