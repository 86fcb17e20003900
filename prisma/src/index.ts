export { connectionConfig, PostgresClient } from './client.ts';
export { connect, IDLE_CONNECTION_MS } from './connect.ts';
export * from './generated/client.ts';
export { loadDump } from './load-dump.ts';
export * from './server.ts';
export { type Snapshot, withSnapshot } from './snapshot.ts';
