import type { IncomingMessage, ServerResponse } from 'http';
import { functionOf, objectOf } from '../model/arguments';
import { hasCode, invalid, REFUSALS, SpometError } from '../model/errors';
import type { Engine } from '../types';
import type { ConsoleAccess } from '../types/learning';
import type { LiveEngine } from '../types/live';

const MOST_BODY_BYTES = 100_000;

type Request = IncomingMessage & { body?: unknown };

/** Another site can send JSON only if the app allows that, so it cannot act for a user who is logged in. */
async function callIn(request: Request): Promise<unknown> {
  if (
    request.method !== 'POST' ||
    !/^application\/json\b/i.test(request.headers['content-type'] ?? '')
  )
    throw new SpometError('invalid-argument', 'The console takes only a POST of JSON.');
  if (request.readableEnded) return request.body;
  const chunks: Buffer[] = [];
  let bytes = 0;
  for await (const chunk of request)
    if ((bytes += chunk.length) <= MOST_BODY_BYTES) chunks.push(chunk);
  if (bytes > MOST_BODY_BYTES)
    throw new SpometError(
      'too-large',
      `A call of the console has at most ${MOST_BODY_BYTES} bytes.`,
    );
  try {
    return JSON.parse(Buffer.concat(chunks).toString());
  } catch {
    throw new SpometError('invalid-argument', 'The body is not JSON.');
  }
}

function send(response: ServerResponse, status: number, body: object): void {
  response.writeHead(status, { 'content-type': 'application/json', 'cache-control': 'no-store' });
  response.end(JSON.stringify(body));
}

/**
 * The route that the console calls, for Express. A failure that is no refusal goes to `next`.
 *
 * @example
 * app.use('/api/console', consoleHandler(engine, {
 *   configure: (request) => request.user?.isAdmin,
 *   restrict: (request) => ({ teamId: request.user.teamId }),
 * }));
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- A request has whatever the app's middleware has added.
export function consoleHandler<AppsRequest = any>(
  engine: Engine,
  access: ConsoleAccess<AppsRequest>,
): (request: AppsRequest, response: unknown, next: (error: unknown) => void) => Promise<void> {
  const { answerConsole } = Object(engine) as Partial<LiveEngine>;
  if (!answerConsole) throw invalid('engine', 'what createEngine has resolved to', engine);
  objectOf('the options of consoleHandler', access, ['configure', 'restrict']);
  for (const name of ['configure', 'restrict'] as const) functionOf(name, access[name]);

  return async (request, response, next) => {
    try {
      if (!(await access.configure(request)))
        throw new SpometError('not-allowed', 'This user may not configure.');
      const search: Engine['search'] = async (phrase, options) =>
        engine.restrict(await access.restrict(request)).search(phrase, options);
      send(
        response as ServerResponse,
        200,
        await answerConsole(await callIn(request as Request), search),
      );
    } catch (error) {
      if (!hasCode(error, ...REFUSALS)) return next(error);
      const { code, message } = error;
      send(response as ServerResponse, code === 'not-allowed' ? 403 : 400, { code, message });
    }
  };
}
