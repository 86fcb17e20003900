/** Beyond this ratio of two workers' times, a verdict may depend on which of them takes the submission. */
const FAIR_RATIO = 1.25;

interface Timed {
  host: string;
  workloadMs: number | null;
}

/** Each worker with its speed as a share of the fastest one's, and a warning if they differ enough to be unfair. */
export function compareSpeeds<Worker extends Timed>(
  given: Worker[],
): { workers: (Worker & { speed: number | null })[]; speedWarning: string | null } {
  const timed = given.flatMap(({ host, workloadMs }) => (workloadMs === null ? [] : { host, workloadMs }));
  timed.sort((a, b) => a.workloadMs - b.workloadMs);
  const [fastest, slowest] = [timed[0], timed[timed.length - 1]];
  const workers = given.map((worker) => ({
    ...worker,
    speed: worker.workloadMs === null ? null : fastest.workloadMs / worker.workloadMs,
  }));
  const ratio = timed.length > 0 ? slowest.workloadMs / fastest.workloadMs : 1;
  const warning = (): string =>
    `A program takes ${ratio.toFixed(1)} times as long on ${slowest.host} as on ${fastest.host}, so a verdict or a ` +
    'score can depend on which of them judges it. For a contest, use workers of one speed.';
  return { workers, speedWarning: ratio > FAIR_RATIO ? warning() : null };
}
