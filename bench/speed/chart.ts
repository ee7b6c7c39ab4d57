import { SPOMET } from './systems';
import { type Results, short } from './tables';

const WIDTH = 720;
const LEFT = 220;
const LONGEST_BAR = 420;
const ROW = 26;

/** Mean search times as an SVG bar chart, with a scale for each size. */
export function drawChart({ one, ten }: Results): string {
  const parts: string[] = [];
  let y = 8;
  for (const [title, systems] of Object.entries({
    '117,791 records': one,
    '1,177,910 records': ten,
  })) {
    const rows = Object.entries(systems).sort(([, a], [, b]) => a.search.mean - b.search.mean);
    if (rows.length === 0) continue;
    const slowest = Math.max(...rows.map(([, { search }]) => search.mean));
    y += ROW;
    parts.push(`<text x="16" y="${y}" font-weight="600">Mean search time, ${title}</text>`);
    for (const [name, { search }] of rows) {
      const width = Math.max(1, Math.round((LONGEST_BAR * search.mean) / slowest));
      y += ROW;
      parts.push(
        `<text x="${LEFT - 10}" y="${y}" text-anchor="end">${name}</text>`,
        `<rect x="${LEFT}" y="${y - 14}" width="${width}" height="18" rx="2" fill="${name === SPOMET ? '#2257d6' : '#aab2bf'}"/>`,
        `<text x="${LEFT + width + 8}" y="${y}">${short(search.mean)} ms</text>`,
      );
    }
    y += ROW / 2;
  }
  const size = `width="${WIDTH}" height="${y + 8}"`;
  const open = `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="sans-serif" font-size="13" fill="#1b2130">`;
  return [open, `<rect ${size} fill="#fff"/>`, ...parts, '</svg>', ''].join('\n');
}
