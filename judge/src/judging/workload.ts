import { SetupError } from '../model/errors.ts';
import type { WorkOptions } from '../model/judge.ts';
import { discardExecution, execute } from './execution.ts';
import { type JudgeResources, languageNamed } from './resources.ts';

/**
 * Arithmetic, branches that cannot be predicted, and scattered reads of 16 MiB: what contest programs spend their time
 * on. It is JavaScript because every worker has the same Node, whatever its compilers. Times of different workloads
 * cannot be compared, so change it only in a release that needs all workers restarted anyway.
 */
const SOURCE = `
let state = 1;
const random = () => (state = (Math.imul(state, 1664525) + 1013904223) | 0) >>> 10;
const table = new Int32Array(1 << 22);
for (let at = 0; at < table.length; at++) table[at] = random();
let sum = table.slice(0, 1 << 19).sort()[0];
for (let step = 1; step < 1 << 22; step++) sum = (sum + (table[random()] % step)) | 0;
console.log(sum);
`;
const SOURCES = { files: new Map([['main.js', Buffer.from(SOURCE)]]), main: 'main.js' };
const LIMITS = { timeMs: 60_000, memoryMiB: 256, outputMiB: 1 };
/** Other work can only slow a run down, so the fastest is the truest. */
const RUNS = 3;

export async function timeWorkload(resources: JudgeResources, work: WorkOptions): Promise<number> {
  const options = { ...work, jury: false, timeMs: LIMITS.timeMs };
  const { executable, message } = await resources.compiler.compile(languageNamed('javascript'), SOURCES, options);
  if (!executable) throw new SetupError(`The workload that measures this machine does not compile: ${message}`);
  let leastUs = Infinity;
  for (let count = 0; count < RUNS; count++) {
    const task = { limits: LIMITS, input: null };
    const run = await resources.slots.use(work, (slot) => execute(slot.main, executable, task, work.signal));
    discardExecution(run);
    const { verdict, message } = run.ending;
    if (verdict !== 'AC') throw new SetupError(`The workload that measures this machine failed. ${message}`);
    leastUs = Math.min(leastUs, run.report.cpuUs);
  }
  return Math.ceil(leastUs / 1000);
}
