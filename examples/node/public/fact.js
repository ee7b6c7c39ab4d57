import { defineElements, HttpSearch } from './spomet.js';

const search = new HttpSearch('/api', { match: 'most' });
defineElements(() => search);

const fact = await (await fetch(`/api/fact${location.search}`)).json();
document.querySelector('h1').textContent = fact?.title ?? 'There is no such entry';
document.querySelector('.text').textContent = fact?.text ?? '';
