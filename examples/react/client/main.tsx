import { Meteor } from 'meteor/meteor';
import { type ResultRow, Spomet } from 'meteor/spomet';
import React, { type ReactElement } from 'react';
import { createRoot } from 'react-dom/client';
import { useTracker } from './use-tracker';

const search = new Spomet.Search();
const readSearch = (): [ResultRow[], number] => [search.results().fetch(), search.count()];
const connect = (box: HTMLElement | null): void => void (box && Object.assign(box, { search }));

function Plan({ attributes, subDocs }: ResultRow): ReactElement {
  const body = subDocs['body-1'] ? Spomet.snippetParts(subDocs['body-1'].snippet) : [];
  return (
    <li>
      <b>{String(attributes.title)}</b> ({attributes.public ? 'public' : 'private'}){' '}
      {body.map(({ text, marked }, i) => (marked ? <mark key={i}>{text}</mark> : text))}
    </li>
  );
}

function App(): ReactElement {
  const [results, count] = useTracker(readSearch);
  return (
    <main>
      <h1>Private plans</h1>
      <label className="bar">
        Search for <i>plan</i> as
        <select onChange={({ target }) => Meteor.callAsync('logInAs', target.value || null)}>
          <option value="">a stranger</option>
          <option value="owner">the owner</option>
          <option value="guest">a guest</option>
        </select>
      </label>
      {React.createElement('spomet-search', { ref: connect, placeholder: 'Search the plans' })}
      <p role="status">{count} found</p>
      <ul>
        {results.map((result) => (
          <Plan key={result._id} {...result} />
        ))}
      </ul>
    </main>
  );
}

Meteor.startup(() => createRoot(document.getElementById('app')!).render(<App />));
