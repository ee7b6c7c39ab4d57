import { type SearchOptions, type SearchResult, Spomet } from 'meteor/spomet';
import { Template } from 'meteor/templating';
import './main.html';
import './fact';
import './note';

// A real app has a router. Here an entry is a page of its own, at /?id=…
const factId = new URLSearchParams(location.search).get('id');

const RANKING: SearchOptions = {
  match: 'most',
  boost: [{ attribute: 'population', pivot: 10_000_000, weight: 0.2 }],
};

const CHOICES = [
  { label: 'Relevance' },
  { label: 'Name', sort: { title: 1 } },
  { label: 'Most people', sort: { population: -1 } },
  { label: 'Fewest people', sort: { population: 1 } },
];
const WITH_NEAREST = [...CHOICES, { label: 'Nearest', sort: { distance: 1 } }];

document.documentElement.lang = 'en';
Template.body.helpers({ factId: () => factId, isConsole: () => location.pathname === '/console' });
Template.console.onCreated(() => (document.title = 'Console · The World Factbook'));
Template.console.helpers({ ranking: () => RANKING });

Template.search.onCreated(() => {
  Spomet.defaultSearch.setOptions({
    ...RANKING,
    browse: true,
    missing: 'last',
    collation: { locale: 'en' },
  });
  Spomet.defaultSearch.syncUrl();
});
Template.search.helpers({
  choices: () => (Spomet.defaultSearch.getRefinements().places ? WITH_NEAREST : CHOICES),
  radii: [500, 1000, 2500, 5000],
});

Template.row.helpers({
  href(this: SearchResult) {
    return Spomet.hrefOf(this, '/?id=:base');
  },
  figures(this: SearchResult) {
    const { distance } = this;
    const population = this.attributes.population as number | undefined;
    const people = population && `${population.toLocaleString('en')} people`;
    const away = distance !== undefined && `${Math.round(distance / 1000).toLocaleString('en')} km`;
    return [people, away].filter(Boolean).join(' · ');
  },
});
