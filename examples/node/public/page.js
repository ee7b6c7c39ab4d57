import { defineElements, HttpSearch } from './spomet.js';

const facets = ['topic', 'region'];
/** @type {Record<string, unknown>} */
const filter = {};
const search = new HttpSearch('/api', { facets });
defineElements(() => search);

/** @type {(tag: string, textContent: string) => HTMLElement} */
const element = (tag, textContent) => Object.assign(document.createElement(tag), { textContent });

/** @type {(name: string, value: unknown, count: number) => HTMLElement} */
function facetButton(name, value, count) {
  const button = element('button', `${value} `);
  button.append(element('span', `${count}`));
  button.id = `${name} ${value}`;
  button.ariaPressed = `${name in filter}`;
  button.onclick = () => {
    if (name in filter) delete filter[name];
    else filter[name] = value;
    search.setOptions({ facets, filter });
  };
  return button;
}

search.watch((state) => {
  if (state.searching) return;
  const focused = document.activeElement?.id;
  const groups = facets.flatMap((name) => {
    // A chosen value stays, also with no matches, so that it can be turned off.
    const values =
      name in filter ? [{ value: filter[name], count: state.total }] : (state.facets[name] ?? []);
    const buttons = values.map(({ value, count }) => facetButton(name, value, count));
    return buttons.length > 0 ? [element('h2', name), ...buttons] : [];
  });
  document.querySelector('.facets')?.replaceChildren(...groups);
  if (focused) document.getElementById(focused)?.focus();
});
