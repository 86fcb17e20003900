import { type Core, measureSystem } from '@podium/core';
import { type NextFunction, type Request, type Response, Router } from 'express';
import { collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';
import { requireToken } from './token.ts';

const SECONDS = [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10];

/** Read from the database at each scrape, so every web process gives the same figures, workers' included. */
async function siteMetrics(core: Core): Promise<Registry> {
  const { lanes, waits, workers, judgeErrors } = await measureSystem(core);
  const registry = new Registry();
  const gauge = (name: string, help: string, ...labelNames: string[]): Gauge =>
    new Gauge({ name: `podium_${name}`, help, labelNames, registers: [registry] });

  const work = gauge('work', 'Unfinished attempts, trials and test sets.', 'lane', 'status');
  const oldest = gauge('oldest_wait_seconds', 'The age of the oldest queued work.', 'lane');
  for (const { lane, queued, judging, oldestWaitMs } of lanes) {
    work.set({ lane, status: 'queued' }, queued);
    work.set({ lane, status: 'judging' }, judging);
    oldest.set({ lane }, oldestWaitMs / 1000);
  }
  const wait = gauge('wait_seconds', 'From submitting to the start of judging, over the last hour.', 'statistic');
  wait.set({ statistic: 'median' }, waits.medianMs / 1000);
  wait.set({ statistic: 'p95' }, waits.p95Ms / 1000);
  wait.set({ statistic: 'max' }, waits.maxMs / 1000);
  gauge('started_last_hour', 'Submissions whose judging began in the last hour.').set(waits.count);
  gauge('workers', 'Workers heard from within one lease.').set(workers.length);
  gauge('slots', 'How many programs those workers run at once.').set(
    workers.reduce((sum, { slots }) => sum + slots, 0),
  );
  gauge('judge_errors', 'Submissions whose current verdict is JE, up to 50.').set(judgeErrors.length);
  return registry;
}

/** `GET /metrics` for Prometheus. It times every request that passes through it on the way to a later route. */
export function metricsRouter(core: Core): Router {
  const router = Router();
  const { metricsToken } = core.settings;
  if (!metricsToken) return router;
  const own = new Registry();
  collectDefaultMetrics({ register: own });
  const durations = new Histogram({
    name: 'podium_request_seconds',
    help: 'How long this process took to answer, by the pattern of the route.',
    labelNames: ['method', 'route', 'status'],
    buckets: SECONDS,
    registers: [own],
  });
  router.use((request: Request, response: Response, next: NextFunction) => {
    const stop = durations.startTimer();
    response.on('finish', () => {
      if (response.locals.endless) return;
      stop({ method: request.method, route: request.route?.path ?? 'other', status: response.statusCode });
    });
    next();
  });
  router.get('/metrics', async (request: Request, response: Response) => {
    requireToken(request, metricsToken);
    response.type(own.contentType).send(await Registry.merge([own, await siteMetrics(core)]).metrics());
  });
  return router;
}
