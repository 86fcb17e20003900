import type { Socket } from 'node:net';
import { setImmediate as afterInput } from 'node:timers/promises';
import pg from 'pg';

/** How long a connection may be quiet before it is checked, and how long each step of the check may take. */
const QUIET_MS = 5000;

/** Asks, over a new connection, whether a server process is still working. If it waits for its client, it is not. */
async function isWorking(pid: number, config: pg.ClientConfig): Promise<boolean> {
  const other = new pg.Client({ ...config, connectionTimeoutMillis: QUIET_MS, query_timeout: QUIET_MS });
  other.on('error', () => {});
  try {
    await other.connect();
    const sql = `SELECT FROM pg_stat_activity WHERE pid = $1 AND wait_event_type IS DISTINCT FROM 'Client'`;
    return (await other.query(sql, [pid])).rowCount === 1;
  } catch (error) {
    // A server that refuses, as when it has no connection to spare, can at least be reached.
    return error instanceof pg.DatabaseError;
  } finally {
    void other.end();
  }
}

/**
 * Ends a connection whose link has gone silent. TCP's keepalive would not: it rests while anything sent is
 * unacknowledged, and a proxy answers it. So an idle connection is sent an empty query, which it must answer, and
 * one that awaits a reply is left alone for as long as the server is working on it.
 */
export function watchLink(client: pg.Client, pid: number, config: pg.ClientConfig): void {
  const socket = client.connection.stream as Socket;
  const traffic = (): number => socket.bytesRead + socket.bytesWritten;
  const isIdle = (): boolean => (client as pg.Client & { readyForQuery: boolean }).readyForQuery;
  /** The traffic at which an answer was found to be due at once. */
  let dueAt: number | undefined;

  async function check(): Promise<void> {
    const before = traffic();
    // After this process has been held up, timers fire before what arrived meanwhile is read.
    await afterInput();
    if (traffic() !== before) return;
    if (dueAt === before || socket.writableEnded) {
      socket.destroy(new Error('Connection terminated: the link to Postgres went silent.'));
    } else if (!isIdle()) {
      if (!(await isWorking(pid, config))) dueAt = before;
      socket.setTimeout(QUIET_MS);
    } else if (client.getTransactionStatus() === 'I') {
      // Not inside a transaction, where it would keep the server from ending one that has stalled.
      client.query('').catch(() => {});
      dueAt = traffic();
    }
  }

  socket.setTimeout(QUIET_MS).on('timeout', check);
}
