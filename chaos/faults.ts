import { setTimeout as sleep } from 'node:timers/promises';
import { Redis } from 'ioredis';
import { childrenOf, partOf, readProcess } from '../test/podium-process.ts';
import { startRedis } from '../test/redis.ts';
import { until } from '../test/until.ts';
import { LEASE_MS, type Site } from './site.ts';

export interface Fault {
  name: string;
  needsRedis?: boolean;
  /** Does the harm, and whatever an operator or a service manager would do about it. */
  strike(site: Site): Promise<void>;
}

export function findPart(site: Site, part: 'web' | 'worker' | 'postgres'): Promise<number> {
  return until(`the ${part} process`, () => partOf(site.supervisor.pid, part));
}

function killPart(part: 'web' | 'worker' | 'postgres'): Fault {
  return {
    name: `kill -9 the supervised ${part}`,
    strike: async (site: Site) => void process.kill(await findPart(site, part), 'SIGKILL'),
  };
}

export const FAULTS: Fault[] = [
  killPart('web'),
  killPart('worker'),
  killPart('postgres'),
  {
    name: 'kill -9 a Postgres backend, which drops every connection',
    async strike(site: Site): Promise<void> {
      const server = await findPart(site, 'postgres');
      const writer = (): number | undefined =>
        childrenOf(server).find((pid) => readProcess(pid, 'cmdline').includes('walwriter'));
      process.kill(await until('the WAL writer', writer), 'SIGKILL');
    },
  },
  {
    name: 'kill -9 the supervisor',
    async strike(site: Site): Promise<void> {
      await site.supervisor.signal('SIGKILL');
      site.supervisor = site.start('up');
      await site.supervisor.serving();
    },
  },
  {
    name: 'kill -9 the second worker',
    async strike(site: Site): Promise<void> {
      await site.worker?.signal('SIGKILL');
      await site.startWorker();
    },
  },
  {
    name: 'pause a worker past its lease, then resume it',
    async strike(site: Site): Promise<void> {
      const worker = await findPart(site, 'worker');
      process.kill(worker, 'SIGSTOP');
      const held = await site.query<{ id: number }>(`SELECT id FROM "Attempt" WHERE status = 'judging'`);
      await sleep(LEASE_MS);
      // The other worker must finish all of it while this one is frozen, whatever locks it held at that moment.
      const left = `SELECT FROM "Attempt" WHERE status <> 'done' AND id = ANY('{${held.map(({ id }) => id)}}')`;
      await until('the other worker to take over', async () => (await site.query(left)).length === 0);
      process.kill(worker, 'SIGCONT');
    },
  },
  {
    name: 'kill -9 Redis',
    needsRedis: true,
    async strike(site: Site): Promise<void> {
      await site.redis?.stop();
      await sleep(LEASE_MS / 2);
      site.redis = await startRedis(site.redis?.port);
    },
  },
  {
    name: 'empty Redis',
    needsRedis: true,
    async strike({ redis }: Site): Promise<void> {
      const client = new Redis({ host: '127.0.0.1', port: redis?.port });
      await client.flushall();
      client.disconnect();
    },
  },
];
