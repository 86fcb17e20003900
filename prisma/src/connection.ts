import pg from 'pg';
import { DatabaseSetupError } from './errors.ts';

export const CONNECT_TIMEOUT_MS = 15_000;

/** Lends one plain connection, for work that is about tables and not about models. */
export async function withConnection<T>(url: string, work: (client: pg.Client) => Promise<T>): Promise<T> {
  let client: pg.Client;
  try {
    client = new pg.Client({ connectionString: url, connectionTimeoutMillis: CONNECT_TIMEOUT_MS });
    // A lost connection also fails the query in hand, which is where it is reported.
    client.on('error', () => {});
    await client.connect();
  } catch (error) {
    const { message, code } = error as NodeJS.ErrnoException;
    throw new DatabaseSetupError(`Podium cannot connect to Postgres (${message || code}): check DATABASE_URL.`);
  }
  try {
    return await work(client);
  } finally {
    await client.end();
  }
}
