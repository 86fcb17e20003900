import type { SubmissionView } from '@podium/core';
import { until } from './until.ts';

export const ADMIN_TOKEN = 'the-admin-token-of-a-test';
export const PASSWORD = 'long enough to be taken';

/** A reply that is not 2xx. */
export class ApiError extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

/** The public API of a running site, as one user. */
export class ApiClient {
  readonly url: string;
  readonly token: string;

  constructor(url: string, token = ADMIN_TOKEN) {
    this.url = url;
    this.token = token;
  }

  /** A GET, or with a body a POST. A buffer is sent as a zip in a form. */
  async call<Reply>(path: string, body?: object, extra: Record<string, string> = {}): Promise<Reply> {
    const headers: Record<string, string> = { authorization: `Bearer ${this.token}`, ...extra };
    let sent: FormData | string | undefined;
    if (body instanceof Buffer) {
      sent = new FormData();
      sent.set('file', new Blob([body]), 'sum.zip');
    } else if (body) {
      sent = JSON.stringify(body);
      headers['content-type'] = 'application/json';
    }
    const response = await fetch(`${this.url}/api/v1${path}`, { method: body ? 'POST' : 'GET', headers, body: sent });
    const text = await response.text();
    if (!response.ok) throw new ApiError(response.status, `${path} gave ${response.status}: ${text}`);
    return JSON.parse(text || 'null');
  }

  async register(name: string): Promise<ApiClient> {
    const { token } = await this.call<{ token: string }>('/users', { name, password: PASSWORD });
    return new ApiClient(this.url, token);
  }

  /** Imports a package, and waits until it takes submissions. */
  async addProblem(zip: Buffer): Promise<string> {
    const { slug } = await this.call<{ slug: string }>('/problems', zip);
    await this.ready(slug);
    return slug;
  }

  async ready(slug: string): Promise<void> {
    await until(`${slug} to be ready`, async () => (await this.call<{ ready: boolean }>(`/problems/${slug}`)).ready);
  }

  async submit(slug: string, solution: object, key?: string): Promise<number> {
    const headers = key ? { 'idempotency-key': key } : undefined;
    return (await this.call<{ id: number }>(`/problems/${slug}/submissions`, solution, headers)).id;
  }

  /** Waits until the submission has that status. */
  reaches(id: number, status: SubmissionView['status'] = 'done'): Promise<SubmissionView> {
    return until(`submission ${id} to be ${status}`, async () => {
      const submission = await this.call<SubmissionView>(`/submissions/${id}`);
      return submission.status === status ? submission : null;
    });
  }

  async judge(slug: string, solution: object): Promise<SubmissionView> {
    return this.reaches(await this.submit(slug, solution));
  }

  async leaderboard(slug: string): Promise<{ rank: number; user: string; score: string }[]> {
    const { items } = await this.call<{ items: { rank: number; user: string; score: string }[] }>(
      `/problems/${slug}/leaderboard`,
    );
    return items.map(({ rank, user, score }) => ({ rank, user, score }));
  }
}
