import { Meteor } from 'meteor/meteor';
import type { SearchResult } from 'meteor/spomet';
import {
  SpometExcerpt,
  SpometFacet,
  SpometFilters,
  SpometResults,
  SpometSearch,
  SpometTitle,
  useSearch,
} from 'meteor/spomet/react';
import React, { type ReactElement, StrictMode } from 'react';
import { createRoot } from 'react-dom/client';

function Plan({ result }: { result: SearchResult }): ReactElement {
  return (
    <>
      <b>
        <SpometTitle result={result} />
      </b>{' '}
      ({result.attributes.public ? 'public' : 'private'}) <SpometExcerpt result={result} />
    </>
  );
}

function App(): ReactElement {
  const { search } = useSearch({ browse: true, match: 'most', syncUrl: true });
  return (
    <main>
      <h1>Private plans</h1>
      <label className="bar">
        Look at the plans as
        <select
          onChange={({ target }) => Meteor.callAsync('logInAs', target.value || null).catch(alert)}
        >
          <option value="">a stranger</option>
          <option value="owner">the owner</option>
          <option value="guest">a guest</option>
        </select>
      </label>
      <SpometSearch search={search} placeholder="Search the plans" />
      <div className="columns">
        <SpometFilters search={search}>
          <SpometFacet search={search} attribute="public" label="Public" />
        </SpometFilters>
        <SpometResults search={search} row={(result) => <Plan result={result} />} />
      </div>
    </main>
  );
}

Meteor.startup(() =>
  createRoot(document.getElementById('app')!).render(
    <StrictMode>
      <App />
    </StrictMode>,
  ),
);
