import { excerptOf, hrefOf, renderSnippet, titleOf } from './spomet.js';

function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

function figuresOf({ attributes, distance }) {
  const people = attributes.population && `${attributes.population.toLocaleString('en')} people`;
  const away = distance !== undefined && `${Math.round(distance / 1000).toLocaleString('en')} km`;
  return [people, away].filter(Boolean).join(' · ');
}

/** Like the default row, with the figures that the page can sort by. */
export function drawRow(result, item) {
  const href = hrefOf(result, 'fact.html?id=:base');
  const link = element('a', { className: 'spomet-link', href }, ...renderSnippet(titleOf(result)));
  item.append(
    element('div', { className: 'spomet-title' }, link),
    element('p', { className: 'spomet-snippet' }, ...renderSnippet(excerptOf(result))),
    element('small', {}, figuresOf(result)),
  );
}
