import { once } from 'node:events';
import { type IncomingMessage, request as plainRequest } from 'node:http';
import { request as secureRequest } from 'node:https';
import { Readable } from 'node:stream';
import { text as readText } from 'node:stream/consumers';
import { InputError, SetupError } from '@podium/judge';
import { oneLine } from '../local/table.ts';
import { readLogin, siteAddress } from './login-file.ts';
import { parseReply } from './replies.ts';

/** A server is silent for up to four minutes while it checks an upload. */
const SILENCE_MS = { get: 60_000, other: 600_000 };
const AWAY = [502, 503, 504];

/** The server has answered, and will not do it. */
export class Refused extends InputError {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

/** No answer came, or a proxy gave one for a server that is away. Trying again may help. */
export class Unreachable extends SetupError {}

export interface Body {
  type: string;
  size: number;
  content(): Iterable<Uint8Array> | AsyncIterable<Uint8Array>;
}

export function jsonBody(value: object): Body {
  const bytes = Buffer.from(JSON.stringify(value));
  return { type: 'application/json', size: bytes.length, content: () => [bytes] };
}

/** A tag for paths, which keeps each value to one segment. */
export function route(parts: TemplateStringsArray, ...values: (string | number)[]): string {
  return String.raw(parts, ...values.map((value) => encodeURIComponent(String(value).toWellFormed())));
}

export function withQuery(path: string, query: Record<string, string | number | undefined>): string {
  const given = Object.entries(query).flatMap(([name, value]) => (value === undefined ? [] : [[name, `${value}`]]));
  return given.length > 0 ? `${path}?${new URLSearchParams(given)}` : path;
}

function detailOf(text: string): string | null {
  try {
    return oneLine(JSON.parse(text).detail);
  } catch {
    return null;
  }
}

/** One site's public API. It uses `node:http`, because `fetch` keeps a copy of whatever it uploads. */
export class Api {
  readonly url: string;
  private readonly token: string | undefined;

  constructor(url: string, token?: string) {
    if (token && /[^ -~]/.test(token)) throw new InputError('The token holds characters that no token has.');
    this.url = url;
    this.token = token;
  }

  get<Reply>(path: string): Promise<Reply> {
    return this.call('GET', path);
  }

  async call<Reply>(method: string, path: string, body?: Body, headers?: Record<string, string>): Promise<Reply> {
    const response = await this.open(method, path, body, headers);
    const text = await this.textOf(response);
    try {
      return parseReply(response.statusCode === 204 ? 'null' : text);
    } catch {
      throw new SetupError(`${this.url} does not answer as Podium does.`);
    }
  }

  /** A successful reply, still unread. Redirects are not followed, so the token goes to no other host. */
  async open(method: string, path: string, body?: Body, extra: Record<string, string> = {}): Promise<IncomingMessage> {
    const headers = {
      ...(this.token && { authorization: `Bearer ${this.token}` }),
      ...(body && { 'content-type': body.type, 'content-length': body.size }),
      ...extra,
    };
    const send = this.url.startsWith('https:') ? secureRequest : plainRequest;
    const timeout = method === 'GET' ? SILENCE_MS.get : SILENCE_MS.other;
    const request = send(`${this.url}/api/v1${path}`, { method, headers, timeout });
    request.on('timeout', () => request.destroy(new Error('it does not answer')));
    // Whatever fails after the reply has begun is reported by the reply's own stream.
    request.on('error', () => {});
    const content = Readable.from(body?.content() ?? [], { objectMode: false });
    content.on('error', (error) => request.destroy(error)).pipe(request);
    const [response]: IncomingMessage[] = await once(request, 'response').catch((error: Error) => {
      throw content.errored ?? this.unreachable(error);
    });
    const { statusCode: status = 0 } = response;
    if (status >= 200 && status < 300) return response;
    // A refusal may come while the body is still being sent.
    content.destroy();
    const detail = detailOf(await this.textOf(response).finally(() => request.destroy()));
    throw this.failure(status, detail, response.headers.location);
  }

  textOf(response: IncomingMessage): Promise<string> {
    return readText(response).catch((error: Error) => Promise.reject(this.unreachable(error)));
  }

  unreachable({ message, code }: NodeJS.ErrnoException): Unreachable {
    return new Unreachable(`${this.url} cannot be reached (${oneLine(code ?? message)}).`);
  }

  private failure(status: number, detail: string | null, location?: string): Error {
    if (AWAY.includes(status)) return new Unreachable(detail ?? `${this.url} is away (HTTP ${status}).`);
    if (status < 400 && location) {
      return new SetupError(`${this.url} redirects to ${oneLine(location)}. If that is the site, log in there.`);
    }
    if (detail === null) return new SetupError(`${this.url} answered HTTP ${status}, and not as Podium does.`);
    return new Refused(status, status === 401 && this.token ? `${detail} Run \`podium login\` again.` : detail);
  }
}

/** The variables come before the stored login, whose token is sent to its own site alone. */
export async function connect(needs: 'token' | 'no token'): Promise<Api> {
  const [given, token] = [process.env.PODIUM_URL?.trim(), process.env.PODIUM_TOKEN?.trim()];
  const stored = given && token ? null : await readLogin();
  const url = given ? siteAddress(given) : stored?.url;
  if (!url) throw new InputError('No site has been named. Run `podium login URL`, or set PODIUM_URL.');
  const chosen = token || (stored?.url === url ? stored.token : undefined);
  if (chosen || needs === 'no token') return new Api(url, chosen);
  throw new InputError(`You are not logged in to ${url}. Run \`podium login\`, or set PODIUM_TOKEN.`);
}
