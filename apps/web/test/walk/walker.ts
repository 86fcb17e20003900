import { buffer } from 'node:stream/consumers';
import { fromBufferPromise } from 'yauzl';
import type { Route } from '../../src/http/route.ts';
import type { Person, Site } from '../site.ts';

export interface Seen {
  status: number;
  location: string | null;
  /** The body; of a zip, its names and files; of an event stream, its first event. */
  text: string;
  headers: string;
}

async function unzip(bytes: Buffer): Promise<string> {
  const zip = await fromBufferPromise(bytes);
  let text = '';
  for await (const entry of zip.eachEntry()) {
    text += `${entry.fileName}\n${await buffer(await zip.openReadStreamPromise(entry))}\n`;
  }
  return text;
}

/** The Contest API's feed, as far as the state that ends its replay. */
async function replayOf(response: Response): Promise<string> {
  let text = '';
  for await (const chunk of response.body?.pipeThrough(new TextDecoderStream()) ?? []) {
    text += chunk;
    if (text.includes('{"type":"state"')) break;
  }
  return text;
}

async function textOf(response: Response): Promise<string> {
  const type = response.headers.get('content-type') ?? '';
  if (type.includes('zip')) return unzip(Buffer.from(await response.arrayBuffer()));
  if (type.includes('ndjson')) return replayOf(response);
  if (!type.includes('event-stream')) return response.text();
  for await (const chunk of response.body ?? []) return Buffer.from(chunk).toString();
  return '';
}

/** Sends requests as one person, or as a stranger, with all that pages and the API need to know them by. */
export async function walkerFor(site: Site, person: Person | null) {
  const visitor = site.visitor(person);
  const csrf = await visitor.formToken();
  const identity = {
    cookie: `podium_session=${visitor.cookies.get('podium_session')}`,
    'x-csrf-token': csrf,
    'accept-encoding': 'identity',
    ...(person && { authorization: `Bearer ${person.token}` }),
  };
  return async ({ method, kind }: Route, address: string, fields?: object): Promise<Seen> => {
    const response = await fetch(site.url + address, {
      method: method.toUpperCase(),
      redirect: 'manual',
      // A form that asks for JSON is not kept waiting for a worker.
      headers: { ...identity, ...(fields && { accept: 'application/json' }) },
      body: fields && (kind === 'api' ? JSON.stringify(fields) : new URLSearchParams(fields as never)),
    });
    const { status, headers } = response;
    return {
      status,
      location: headers.get('location'),
      text: await textOf(response),
      headers: [...headers].join('\n'),
    };
  };
}
