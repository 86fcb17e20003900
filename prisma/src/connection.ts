import type pg from 'pg';
import { connectionConfig, PostgresClient } from './client.ts';
import { DatabaseSetupError } from './errors.ts';

/** Lends one plain connection, for work that is about tables and not about models. */
export async function withConnection<T>(url: string, work: (client: pg.Client) => Promise<T>): Promise<T> {
  let client: pg.Client;
  try {
    client = new PostgresClient(connectionConfig(url));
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
