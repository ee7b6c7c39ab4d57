/** Equal for options that say the same, also where JSON alone would throw or lose a pattern. */
export function contentsOf(options: unknown): string {
  return JSON.stringify(options, (_, value: unknown) =>
    typeof value === 'bigint' || value instanceof RegExp ? [typeof value, String(value)] : value,
  );
}
