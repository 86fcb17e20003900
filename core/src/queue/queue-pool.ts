import { ConnectionClosedError } from 'bullmq';
import pg from 'pg';

type Connected = (error: Error | undefined, client: pg.PoolClient | undefined, done: () => void) => void;

/**
 * BullMQ waits before it tries again only after an error that it knows as a lost connection. It does not know
 * Postgres's "starting up", nor a missing socket, and would spin on them.
 */
export class QueuePool extends pg.Pool {
  override connect(): Promise<pg.PoolClient>;
  override connect(connected: Connected): void;
  override connect(connected?: Connected): Promise<pg.PoolClient> | undefined {
    const lost = (error: Error): Error => new ConnectionClosedError(error.message);
    if (!connected) return super.connect().catch((error: Error) => Promise.reject(lost(error)));
    super.connect((error, client, done) => connected(error && lost(error), client, done));
    return undefined;
  }
}
