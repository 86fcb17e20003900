import pg from 'pg';
import { watchLink } from './link-watch.ts';

const CONNECT_TIMEOUT_MS = 15_000;

type SessionSettings = Record<string, string | number>;

/** They win over whatever the server, the database, the role, `PGOPTIONS` or the URL's `options` says. */
const SESSION: SessionSettings = {
  // Prisma writes a time with no offset, and ignores the offset of one that it reads.
  TimeZone: 'UTC',
  // The rest of what decides how a value is written or read, at Postgres's defaults.
  DateStyle: 'ISO, MDY',
  IntervalStyle: 'postgres',
  extra_float_digits: 1,
  bytea_output: 'hex',
  array_nulls: 'on',
  standard_conforming_strings: 'on',
  transform_null_equals: 'off',
  // A statement that has waited for a lock must see what the holder wrote.
  default_transaction_isolation: 'read committed',
  // The server too gives up a dead link, and so frees its place and its locks.
  tcp_keepalives_idle: 10,
  tcp_keepalives_interval: 5,
  tcp_keepalives_count: 3,
};

interface Config extends pg.ClientConfig {
  session: SessionSettings;
}

/** Every connection that Podium makes: it means the same on any server, and ends with an error if its link goes silent. */
export class PostgresClient extends pg.Client {
  private readonly config: Config;

  constructor(config: Config) {
    super(config);
    this.config = config;
    // A lost connection also fails the query in hand, which is where it is reported.
    this.on('error', () => {});
  }

  override connect(): Promise<pg.Client>;
  override connect(connected: (error: Error) => void): void;
  override connect(connected?: (error: Error) => void): Promise<pg.Client> | undefined {
    if (!connected) return this.open();
    this.open().then(() => (connected as () => void)(), connected);
    return undefined;
  }

  /** The settings are sent as a query, because a pooler may refuse or drop those of the start-up message. */
  private async open(): Promise<pg.Client> {
    await super.connect();
    const { session } = this.config;
    const setUp = {
      text: 'SELECT pg_backend_pid() AS pid, set_config(name, value, false) FROM unnest($1::text[], $2::text[]) AS one(name, value)',
      values: [Object.keys(session), Object.values(session)],
      query_timeout: CONNECT_TIMEOUT_MS,
    };
    try {
      const { rows } = await this.query(setUp);
      const isLocal = this.host.startsWith('/');
      if (!isLocal) watchLink(this, rows[0].pid, this.config);
      return this;
    } catch (error) {
      void this.end();
      throw error;
    }
  }
}

/** For a {@link PostgresClient}, or for a pool of them. */
export function connectionConfig(url: string, more: SessionSettings = {}): Config & pg.PoolConfig {
  return {
    Client: PostgresClient as unknown as pg.PoolConfig['Client'],
    connectionString: url,
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    session: { ...SESSION, ...more },
  };
}
