import { fill, open } from './engines.mjs';

export const SHOP = {
  boots: {
    title: 'Hiking boots',
    body: 'Leather boots for long walks.',
    attributes: { brand: 'Acme', price: 90, sold: 10, model: 'h1' },
  },
  wide: {
    title: 'Hiking boots, wide',
    body: 'More room for the toes.',
    attributes: { brand: 'Acme', price: 95, sold: 30, model: 'h1' },
  },
  socks: {
    title: 'Hiking socks',
    body: 'Wool that stays dry.',
    attributes: { brand: 'Bolt', price: 9, model: 's1' },
  },
  rain: { title: 'Rain boots', attributes: { brand: 'Cove', price: 30, sold: 0 } },
};

/** An engine with four products. */
export const openShop = async (options) => fill(await open(options), SHOP);
