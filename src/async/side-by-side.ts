/** Like `Promise.all`, but a failure waits for the other tasks, so that none outlives the call. */
export async function sideBySide<T, R>(
  items: readonly T[],
  task: (item: T, i: number) => Promise<R>,
): Promise<R[]> {
  const running = items.map(task);
  try {
    return await Promise.all(running);
  } catch (error) {
    await Promise.allSettled(running);
    throw error;
  }
}
