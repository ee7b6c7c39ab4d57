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

/** A shop's documents. Socks are the cheapest, and earlier brands the commonest. */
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
    };
  });
}

export const CHOICES = [
  { label: 'Best match' },
  { label: 'Lowest price', sort: { price: 1 } },
  { label: 'Highest price', sort: { price: -1 } },
];
