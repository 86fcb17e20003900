import { z } from 'zod';
import type { Core } from '../core.ts';
import { timeField } from '../fields.ts';
import { LANES } from '../jobs.ts';
import { compareSpeeds } from '../queue/speeds.ts';
import { liveWorkers } from '../queue/workers.ts';
import { requireAdmin, type Viewer } from '../viewer.ts';

const LISTED_ERRORS = 50;

export const statusView = z.object({
  backend: z.enum(['postgres', 'redis']),
  lanes: z.array(z.object({ lane: z.string(), queued: z.number(), judging: z.number(), oldestWaitMs: z.number() })),
  waits: z
    .object({ count: z.number(), medianMs: z.number(), p95Ms: z.number(), maxMs: z.number() })
    .describe('From submitting to the start of judging, over the last hour.'),
  workers: z.array(
    z.object({
      id: z.string(),
      host: z.string(),
      slots: z.number(),
      languages: z.array(z.string()),
      startedAt: timeField,
      workloadMs: z.number().nullable().describe('The CPU time of a fixed workload. Null until it has been timed.'),
      speed: z.number().nullable().describe("As a share of the fastest worker's."),
    }),
  ),
  speedWarning: z.string().nullable().describe("Set if the workers' speeds differ enough to make results unfair."),
  judgeErrors: z
    .array(z.object({ submissionId: z.number(), problem: z.string(), message: z.string(), finishedAt: timeField }))
    .describe('The newest submissions whose current verdict is JE.'),
});

export type StatusView = z.infer<typeof statusView>;

async function measureLanes(core: Core): Promise<StatusView['lanes']> {
  const busy = await core.db.$queryRaw<StatusView['lanes']>`
    SELECT lane, count(*) FILTER (WHERE status = 'queued')::int AS queued,
      count(*) FILTER (WHERE status = 'judging')::int AS judging,
      coalesce(round(1000 * extract(epoch FROM now() - min("createdAt") FILTER (WHERE status = 'queued'))), 0)::float8
        AS "oldestWaitMs"
    FROM (
      SELECT lane, status, "createdAt" FROM "Attempt" WHERE status IN ('queued', 'judging')
      UNION ALL SELECT lane, status, "createdAt" FROM "Trial" WHERE status IN ('queued', 'judging')
      UNION ALL SELECT lane, status, "createdAt" FROM "TestSet" WHERE status IN ('queued', 'judging')
    ) AS unfinished GROUP BY lane`;
  return LANES.map((lane) => busy.find((row) => row.lane === lane) ?? { lane, queued: 0, judging: 0, oldestWaitMs: 0 });
}

async function measureWaits(core: Core): Promise<StatusView['waits']> {
  const [waits] = await core.db.$queryRaw<StatusView['waits'][]>`
    SELECT count(*)::int AS count, coalesce(max(ms), 0) AS "maxMs",
      coalesce(percentile_disc(0.5) WITHIN GROUP (ORDER BY ms), 0) AS "medianMs",
      coalesce(percentile_disc(0.95) WITHIN GROUP (ORDER BY ms), 0) AS "p95Ms"
    FROM (
      SELECT round(1000 * extract(epoch FROM "startedAt" - "createdAt"))::float8 AS ms FROM "Attempt"
      WHERE lane IN ('live', 'backlog') AND "startedAt" > now() - interval '1 hour'
    ) AS started`;
  return waits;
}

async function listJudgeErrors(core: Core): Promise<StatusView['judgeErrors']> {
  const errors = await core.db.$queryRaw<
    { submissionId: number; problem: string; message: string; finishedAt: Date }[]
  >`
    SELECT s.id AS "submissionId", p.slug AS problem, a."finishedAt", coalesce((
      SELECT coalesce(nullif(r."juryMessage", ''), r.message) FROM "TestResult" r
      WHERE r."attemptId" = a.id AND r.verdict = 'JE' ORDER BY r.position LIMIT 1
    ), a."compileMessage") AS message
    FROM "Attempt" a JOIN "Submission" s ON s."currentAttemptId" = a.id JOIN "Problem" p ON p.id = s."problemId"
    WHERE a.verdict = 'JE' ORDER BY a.id DESC LIMIT ${LISTED_ERRORS}`;
  return errors.map((error) => ({ ...error, finishedAt: error.finishedAt.toISOString() }));
}

/** For a caller that has done its own authorisation, such as the metrics route. */
export async function measureSystem(core: Core): Promise<StatusView> {
  const [lanes, waits, workers, judgeErrors] = await Promise.all([
    measureLanes(core),
    measureWaits(core),
    liveWorkers(core),
    listJudgeErrors(core),
  ]);
  return {
    backend: core.settings.redisUrl ? 'redis' : 'postgres',
    lanes,
    waits,
    ...compareSpeeds(workers.map((worker) => ({ ...worker, startedAt: worker.startedAt.toISOString() }))),
    judgeErrors,
  };
}

export async function systemStatus(core: Core, viewer: Viewer): Promise<StatusView> {
  requireAdmin(viewer);
  return measureSystem(core);
}
