import { random } from '../random.mjs';

const KINDS = [
  'hiking boots',
  'hiking socks',
  'rain jacket',
  'wool jumper',
  'trail shoes',
  'day pack',
];
const LOOKS = ['Light', 'Classic', 'Alpine', 'Urban', 'Coastal', 'Winter', 'Forest'];
const BRANDS = 'Acme Bolt Cove Dune Élan Fjord Grove Heath Isle Juniper Kestrel Larch'.split(' ');
const SENTENCES = [
  'Made for long days outside, in any weather.',
  'The seams are taped, and the lining dries quickly.',
  'It packs small and weighs very little.',
  'Repairs are free for the first five years.',
  'The fit is generous, so pick your usual size.',
];

const CATEGORIES = {
  'hiking boots': 'Footwear > Boots',
  'hiking socks': 'Clothes > Wool > Socks',
  'rain jacket': 'Clothes > Jackets',
  'wool jumper': 'Clothes > Wool > Jumpers',
  'trail shoes': 'Footwear > Shoes',
  'day pack': 'Packs',
};

/** The shops lie on a meridian, from this point northwards, 1.1 km apart. */
export const FIRST_SHOP = [13.4, 52.5];
export const ATTRIBUTES = ['brand', 'price', 'category', 'inStock', 'at', 'shop'];

/** A shop's documents. One is added every five hours from the start of 2026. Socks are the cheapest, and earlier brands the commonest. */
export function products(count) {
  const { pick, below } = random(1);
  return Array.from({ length: count }, (_, n) => {
    const kind = pick(KINDS);
    return {
      _id: `p${n}`,
      title: `${pick(LOOKS)} ${kind} ${n}`,
      body: `${pick(SENTENCES)} ${pick(SENTENCES)} Article ${1000 + n}.`,
      brand: BRANDS[below(1 + below(BRANDS.length))],
      price: kind === 'hiking socks' ? 5 + below(10) : 40 + below(200),
      category: CATEGORIES[kind],
      inStock: n % 3 > 0,
      at: new Date(Date.UTC(2026, 0, 1, 5 * n)),
      shop: [FIRST_SHOP[0], FIRST_SHOP[1] + (n % 50) / 100],
    };
  });
}

export const CHOICES = [
  { label: 'Best match' },
  { label: 'Lowest price', sort: { price: 1 } },
  { label: 'Highest price', sort: { price: -1 } },
];
