import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { descendantsOf } from '../test/podium-process.ts';
import { startRedis } from '../test/redis.ts';
import { sumSolution } from '../test/sum-problem.ts';
import { findPart } from './faults.ts';
import { LEASE_MS, type Site } from './site.ts';

/** As many as end a deadly job. */
const TIMES = 3;
const REST_MS = 1500;

function signalAll(pids: number[], signal: NodeJS.Signals): void {
  for (const pid of pids) {
    try {
      process.kill(pid, signal);
    } catch {
      // It ended after it was listed.
    }
  }
}

async function killSite(site: Site): Promise<void> {
  signalAll([site.supervisor.pid, ...descendantsOf(site.supervisor.pid)], 'SIGKILL');
  await site.supervisor.ended;
  site.supervisor = site.start('up');
  await site.supervisor.serving();
}

async function loseServers(site: Site): Promise<void> {
  const server = await findPart(site, 'postgres');
  const frozen = [server, ...descendantsOf(server)];
  signalAll(frozen, 'SIGSTOP');
  await site.redis?.stop();
  await sleep(2 * LEASE_MS);
  signalAll(frozen, 'SIGKILL');
  site.redis &&= await startRedis(site.redis.port);
}

/** With the supervised worker as the only one: a submission that outages keep interrupting still gets its verdict. */
export async function checkOutages(site: Site, slug: string): Promise<void> {
  for (const outage of [killSite, loseServers]) {
    const id = await site.admin.submit(slug, sumSolution(1000, REST_MS));
    // A worker that outlives an outage may keep its claim, and then no further try comes.
    for (let tries = 1; tries <= TIMES && (await site.reachesTry(id, tries)); tries++) await outage(site);
    await site.reachesTry(id, Infinity);
    const sql = `SELECT verdict, tries - excused AS counted FROM "Attempt" WHERE "submissionId" = ${id}`;
    assert.deepEqual(await site.query(sql), [{ verdict: 'AC', counted: 1 }], `After ${outage.name}.`);
  }
}
