import { defineElements, HttpSearch } from './spomet.js';

const search = new HttpSearch('/api');
defineElements(() => search);

async function readFact() {
  const signal = AbortSignal.timeout(10_000);
  const response = await fetch(`/api/fact${location.search}`, { signal });
  if (response.status === 404) return { title: 'There is no such entry' };
  if (!response.ok) throw new Error(`HTTP ${response.status}`);
  return response.json();
}

const { title, text = '' } = await readFact().catch(() => ({
  title: 'The entry could not be loaded',
}));
document.title = `${title} · The World Factbook`;
document.querySelector('h1').textContent = title;
document.querySelector('.text').textContent = text;
