import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readSettings, type Settings } from '@podium/core';
import { findDatabase } from '@podium/core/data-folder';
import { withConnection } from '@podium/prisma';
import { ADMIN_TOKEN, ApiClient } from '../test/api-client.ts';
import { type PodiumProcess, startPodium } from '../test/podium-process.ts';
import { freePort } from '../test/ports.ts';
import { startRedis, type TestRedis } from '../test/redis.ts';
import { until } from '../test/until.ts';

export type Backend = 'postgres' | 'redis';

export const LEASE_MS = 2000;

/** `podium up` and a second worker, as real processes on loopback, in a folder of their own. */
export class Site {
  readonly admin: ApiClient;
  redis: TestRedis | undefined;
  supervisor: PodiumProcess;
  worker: PodiumProcess | undefined;
  private readonly started: PodiumProcess[] = [];
  private readonly folder: string;
  private readonly env: NodeJS.ProcessEnv;

  private constructor(folder: string, port: number, redis: TestRedis | undefined) {
    this.folder = folder;
    this.redis = redis;
    this.admin = new ApiClient(`http://127.0.0.1:${port}`);
    this.env = {
      PODIUM_DATA_DIR: folder,
      PODIUM_PORT: String(port),
      PODIUM_ADMIN_TOKEN: ADMIN_TOKEN,
      PODIUM_LEASE_MS: String(LEASE_MS),
      PODIUM_SLOTS: '2',
      REDIS_URL: redis?.url,
    };
    this.supervisor = this.start('up');
  }

  static async open(backend: Backend): Promise<Site> {
    const folder = await mkdtemp(join(tmpdir(), 'podium-chaos-'));
    const site = new Site(folder, await freePort(), backend === 'redis' ? await startRedis() : undefined);
    await site.supervisor.serving();
    await site.startWorker();
    return site;
  }

  start(command: 'up' | 'worker'): PodiumProcess {
    const podium = startPodium([command], this.env);
    this.started.push(podium);
    return podium;
  }

  /** A worker that cannot reach Postgres as it starts says so and exits, so the next fault waits for this. */
  async startWorker(): Promise<void> {
    const worker = this.start('worker');
    this.worker = worker;
    await until('the second worker to start', () => worker.output().includes('the worker has started'));
  }

  /** Waits for the database, if it is down. */
  async settings(): Promise<Settings & { databaseUrl: string }> {
    const settings = readSettings({ ...this.env, REDIS_URL: '' });
    return { ...settings, databaseUrl: await until('Postgres', () => findDatabase(settings)) };
  }

  /** Asks again if the database goes down meanwhile. */
  query<Row>(sql: string): Promise<Row[]> {
    return until(sql, async () => {
      const { databaseUrl } = await this.settings();
      const result = await withConnection(databaseUrl, (client) => client.query(sql)).catch(() => undefined);
      return result?.rows;
    });
  }

  /** Waits until that try at a submission is in hand. False if the submission is finished first. */
  async reachesTry(id: number, tries: number): Promise<boolean> {
    const { status } = await until(`try ${tries} of submission ${id}`, async () => {
      const sql = `SELECT status, tries FROM "Attempt" WHERE "submissionId" = ${id}`;
      const [attempt] = await this.query<{ status: string; tries: number }>(sql);
      return attempt.status === 'done' || (attempt.status === 'judging' && attempt.tries >= tries) ? attempt : null;
    });
    return status === 'judging';
  }

  /** All that every process has written, past ones included. */
  log(): string {
    return this.started.map((podium) => podium.output()).join('\n');
  }

  async close(): Promise<void> {
    await Promise.all(this.started.map((podium) => podium.signal('SIGKILL')));
    await this.redis?.stop();
    await rm(this.folder, { recursive: true, force: true, maxRetries: 10, retryDelay: 200 });
  }
}
