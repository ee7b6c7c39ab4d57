import { defineElements, HttpSearch } from './spomet.js';

const search = new HttpSearch('/api', {
  browse: true,
  match: 'most',
  missing: 'last',
  collation: { locale: 'en' },
  boost: [{ attribute: 'population', pivot: 10_000_000, weight: 0.2 }],
});
search.syncUrl();

Object.assign(document.querySelector('spomet-sort'), {
  choices: [
    { label: 'Relevance' },
    { label: 'Name', sort: { title: 1 } },
    { label: 'Most people', sort: { population: -1 } },
    { label: 'Fewest people', sort: { population: 1 } },
  ],
});
defineElements(() => search);
