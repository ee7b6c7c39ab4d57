/** How long one slow task may hold up those behind it. */
export const PATIENCE_MILLIS = 250;

/** Resolves when the task ends or the time is up. */
export function noLongerThan(task: Promise<void>, millis: number): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, millis);
    void task.finally(() => {
      clearTimeout(timer);
      resolve();
    });
  });
}
