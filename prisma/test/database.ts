import { randomBytes } from 'node:crypto';
import { connect } from 'node:net';
import { json } from 'node:stream/consumers';
import { withConnection } from '../src/index.ts';
import { databaseUrl, startTestServer, TEMPLATE } from './server.ts';

export interface TestDatabase {
  url: string;
  drop(): Promise<void>;
}

/** Under Vitest, the server of the whole run. Elsewhere, as in a benchmark, one for this database alone. */
async function findServer(): Promise<{ url: string; stop?(): Promise<void> }> {
  const port = process.env.TEST_POSTGRES_DESK;
  if (!port) return startTestServer();
  const answer = (await json(connect(Number(port), '127.0.0.1'))) as { url: string; error?: string };
  if (answer.error) throw new Error(answer.error);
  return answer;
}

/** A database of the caller's own, migrated unless `empty`. */
export async function createTestDatabase({ empty = false } = {}): Promise<TestDatabase> {
  const server = await findServer();
  const name = `test_${randomBytes(8).toString('hex')}`;
  const run = (sql: string) => withConnection(server.url, (client) => client.query(sql));
  await run(`CREATE DATABASE ${name} TEMPLATE ${empty ? 'template0' : TEMPLATE} STRATEGY FILE_COPY`);
  return {
    url: databaseUrl(server.url, name),
    async drop() {
      await (server.stop ? server.stop() : run(`DROP DATABASE ${name} WITH (FORCE)`));
    },
  };
}
