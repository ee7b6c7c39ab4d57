import { readProgress, showProgress } from './progress.js';
import { defineElements, HttpSearch } from './spomet.js';

const progress = await readProgress();

const search = new HttpSearch('/api', {
  browse: true,
  // With `most`, meaning could add no record to those that have some of the words.
  match: progress ? 'any' : 'most',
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
if (progress) await showProgress(progress);
