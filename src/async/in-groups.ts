/** Gathers items into arrays. `size` is asked anew for each item, so the groups can grow. */
export async function* inGroups<T>(
  items: AsyncIterable<T>,
  size: () => number,
): AsyncGenerator<T[]> {
  let group: T[] = [];
  for await (const item of items) {
    group.push(item);
    if (group.length < size()) continue;
    yield group;
    group = [];
  }
  if (group.length > 0) yield group;
}
