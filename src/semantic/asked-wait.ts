// Reads from what `embed` threw whether the service wants a pause. Every HTTP client and SDK keeps the
// status and the headers under names of its own.

type Fields = Record<string, unknown>;

/** Where an error keeps its response, or the error that it wraps. */
const INNER = ['response', 'rawResponse', 'httpResponse', '$response', 'cause', 'lastError'];
const STATUS = ['status', 'statusCode', 'status_code'];
const HEADERS = ['headers', 'responseHeaders'];
/** This also ends a circle of causes. */
const DEEPEST = 4;

const TOO_MANY_REQUESTS = 429;
const UNAVAILABLE = 503;

const hasFields = (value: unknown): value is Fields => typeof value === 'object' && value !== null;

function partsOf(value: unknown, depth = 0): Fields[] {
  if (!hasFields(value) || depth > DEEPEST) return [];
  return [value, ...INNER.flatMap((name) => partsOf(value[name], depth + 1))];
}

function headerOf(headers: Fields, name: string): string {
  const value: unknown =
    typeof headers.get === 'function'
      ? headers.get(name)
      : Object.entries(headers).find(([key]) => key.toLowerCase() === name)?.[1];
  return String(value ?? '');
}

/** `Retry-After` has seconds or a date. Some services send a finer header too. */
function millisIn(headers: Fields): number {
  const after = headerOf(headers, 'retry-after');
  const fine = Number(headerOf(headers, 'retry-after-ms'));
  const seconds = Number(after);
  if (fine > 0) return fine;
  return Number.isNaN(seconds) ? Date.parse(after) - Date.now() : seconds * 1000;
}

/** The pause in ms that an error asks for. It is 0 if it names no length, and `undefined` for any other error. */
export function askedWait(error: unknown): number | undefined {
  const parts = partsOf(error);
  const valuesOf = (names: string[]): unknown[] =>
    parts.flatMap((part) => names.map((name) => part[name]));

  const own = valuesOf(['retryAfterMillis']).filter((value) => typeof value === 'number');
  const ofHeaders = valuesOf(HEADERS).filter(hasFields).map(millisIn);
  const millis = [...own, ...ofHeaders].find((each) => each > 0);
  const statuses = valuesOf(STATUS);
  if (own.length > 0 || statuses.includes(TOO_MANY_REQUESTS)) return millis ?? 0;
  return statuses.includes(UNAVAILABLE) ? millis : undefined;
}
