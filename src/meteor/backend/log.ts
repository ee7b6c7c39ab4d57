export const log = (message: string, error: unknown): void =>
  console.error(`Spomet: ${message}`, error);
