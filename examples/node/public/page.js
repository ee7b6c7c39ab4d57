import { showProgress } from './progress.js';
import { drawRow } from './row.js';
import { defineElements, HttpSearch } from './spomet.js';

const CHOICES = [
  { label: 'Relevance' },
  { label: 'Name', sort: { title: 1 } },
  { label: 'Most people', sort: { population: -1 } },
  { label: 'Fewest people', sort: { population: 1 } },
];
const WITH_NEAREST = [...CHOICES, { label: 'Nearest', sort: { distance: 1 } }];

const search = new HttpSearch('/api', {
  browse: true,
  missing: 'last',
  collation: { locale: 'en' },
  boost: [{ attribute: 'population', pivot: 10_000_000, weight: 0.2 }],
});
search.syncUrl();

document.querySelector('spomet-results').row = drawRow;
search.watch(({ refinements }) => {
  document.querySelector('spomet-sort').choices = refinements.places ? WITH_NEAREST : CHOICES;
});
defineElements(() => search);
await showProgress();
