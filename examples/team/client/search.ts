// The two searches of the page.
import { type SearchResult, Spomet } from 'meteor/spomet';
import { Template } from 'meteor/templating';

const NEWEST_FIRST = { at: -1 } as const;
const HEADINGS: Record<string, string> = { people: 'People', channels: 'Channels', cards: 'Cards' };
const LINKS: Record<string, string> = {
  people: '/?q=from::base',
  channels: '/?q=in::base',
  cards: '/?card=:base',
};

Spomet.defaultSearch.setOptions({
  types: ['messages'],
  browse: true,
  match: 'all',
  loose: 'fallback',
  sort: NEWEST_FIRST,
});
Spomet.defaultSearch.syncUrl();

Template.messages.helpers({
  choices: [{ label: 'Newest first', sort: NEWEST_FIRST }, { label: 'Best match' }],
  day: (at: Date) => at.toLocaleDateString('en', { dateStyle: 'medium' }),
});

// Blaze calls a helper that is passed as an option, so these helpers give functions.
const heading = (type: string): string => HEADINGS[type];
const hrefOf = (result: SearchResult): string | undefined =>
  Spomet.hrefOf(result, LINKS[result.type]);
Template.palette.helpers({
  places: new Spomet.Search({ types: Object.keys(HEADINGS), match: 'most' }),
  heading: () => heading,
  hrefOf: () => hrefOf,
});
