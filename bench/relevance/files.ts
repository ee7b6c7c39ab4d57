import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';

export function hasOneOf(folder: string, names: string[]): boolean {
  return names.some((name) => existsSync(join(folder, name)));
}

/** The folder if it has one of these files, and else those of its subfolders that do. */
export function foldersWith(folder: string, names: string[]): string[] {
  if (hasOneOf(folder, names)) return [folder];
  const inside = readdirSync(folder).map((name) => join(folder, name));
  return inside.filter((path) => hasOneOf(path, names));
}

/** The lines of the first of these files that the folder has. */
export function linesOf(folder: string, names: string[]): string[] {
  const file = names.map((name) => join(folder, name)).find(existsSync);
  if (!file) throw new Error(`${folder} has no ${names.join(' or ')}.`);
  const bytes = readFileSync(file);
  const text = new TextDecoder().decode(file.endsWith('.gz') ? gunzipSync(bytes) : bytes);
  return text.split(/\r?\n/).filter((line) => line.trim() !== '');
}

export function rowsOf<Row>(folder: string, names: string[]): Row[] {
  return linesOf(folder, names).map((line) => JSON.parse(line) as Row);
}
