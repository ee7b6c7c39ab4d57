export function runsOfThree(text: string): string[] {
  const runs: string[] = [];
  for (let at = 0; at + 3 <= text.length; at++) runs.push(text.slice(at, at + 3));
  return runs;
}

/** Two spaces at each end leave even a short word a run in common with its misspelling. */
export const PADDING = '  ';
export const padded = (word: string): string => PADDING + word + PADDING;
