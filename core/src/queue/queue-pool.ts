import { ConnectionClosedError } from 'bullmq';
import pg from 'pg';

type Connected = (error: Error | undefined, client: pg.PoolClient | undefined, done: () => void) => void;

/**
 * BullMQ waits before it tries again only after an error that it knows as a lost connection. It does not know
 * Postgres's "starting up", nor a missing socket, and would spin on them.
 */
export class QueuePool extends pg.Pool {
  private readonly clients = new Set<pg.Client>();

  constructor(config: pg.PoolConfig) {
    super(config);
    this.setMaxListeners(0);
    // A lost connection fails the query in hand, which is where it is reported.
    this.on('error', () => {});
    this.on('connect', (client: pg.PoolClient) => (this.ending ? void client.end() : this.clients.add(client)));
    this.on('remove', (client: pg.PoolClient) => this.clients.delete(client));
  }

  /** `end` alone would wait for ever: a BullMQ worker that is closed as it starts never gives its connection back. */
  async close(): Promise<void> {
    void this.end();
    await Promise.all([...this.clients].map((client) => client.end()));
  }

  override connect(): Promise<pg.PoolClient>;
  override connect(connected: Connected): void;
  override connect(connected?: Connected): Promise<pg.PoolClient> | undefined {
    const lost = (error: Error): Error => new ConnectionClosedError(error.message);
    if (!connected) return super.connect().catch((error: Error) => Promise.reject(lost(error)));
    super.connect((error, client, done) => connected(error && lost(error), client, done));
    return undefined;
  }
}
