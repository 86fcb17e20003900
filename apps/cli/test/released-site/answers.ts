import { join } from 'node:path';

/** The release's `backup`, and what the release answered. None of it is ever changed to suit a later version. */
export const FIXTURE = join(import.meta.dirname, '..', 'fixtures', 'released-site');

export interface Answer {
  status: number;
  /** JSON, or the text of a CSV file. A refusal has none here, because its wording may change. */
  body?: unknown;
}

/** One answer, with each path that gave it and the viewers to whom it did. */
export interface Recorded extends Answer {
  asked: Record<string, string[]>;
}

/** By viewer. A visitor has none. */
export type Tokens = Record<string, string | null>;

export async function ask(url: string, token: string | null, path: string): Promise<Answer> {
  const response = await fetch(`${url}/api/v1${path}`, { headers: token ? { authorization: `Bearer ${token}` } : {} });
  // `response.text()` would drop a CSV file's byte order mark.
  const text = Buffer.from(await response.arrayBuffer()).toString();
  if (!response.ok) return { status: response.status };
  return { status: response.status, body: path.includes('.csv') ? text : JSON.parse(text) };
}

/** Asks for every path as every viewer. */
export async function record(url: string, tokens: Tokens, paths: string[]): Promise<Recorded[]> {
  const byAnswer = new Map<string, Recorded>();
  for (const path of paths) {
    for (const [viewer, token] of Object.entries(tokens)) {
      const answer = await ask(url, token, path);
      const key = JSON.stringify(answer);
      const recorded = byAnswer.get(key) ?? { asked: {}, ...answer };
      recorded.asked[path] = [...(recorded.asked[path] ?? []), viewer];
      byAnswer.set(key, recorded);
    }
  }
  return [...byAnswer.values()];
}
