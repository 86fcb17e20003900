/** `npm run bench [-- NAME...]`. Run it on a machine that is doing nothing else. */
import { availableParallelism, cpus, loadavg, release } from 'node:os';
import type { Row, Suite } from './measure.ts';

/** One line a suite. Its file exports `suite`. */
const SUITES: Record<string, () => Promise<{ suite: Suite }>> = {
  sandbox: () => import('./sandbox.ts'),
  tests: () => import('./tests.ts'),
  compile: () => import('./compile.ts'),
  slots: () => import('./slots.ts'),
  memory: () => import('./memory.ts'),
  leaderboards: () => import('./leaderboards.ts'),
  scoreboards: () => import('./scoreboards.ts'),
  reads: () => import('./reads.ts'),
  'problem-list': () => import('./problem-list.ts'),
  live: () => import('./live.ts'),
  contest: () => import('./contest.ts'),
  virtual: () => import('./virtual.ts'),
  gradebook: () => import('./gradebook.ts'),
  similarity: () => import('./similarity.ts'),
};

function describeTarget({ value, target }: Row): string {
  if (!target) return '';
  if ('atMost' in target) return `<= ${target.atMost} ${value <= target.atMost ? 'met' : 'MISSED'}`;
  return `>= ${target.atLeast} ${value >= target.atLeast ? 'met' : 'MISSED'}`;
}

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SUITES);
const unknown = names.find((name) => !Object.hasOwn(SUITES, name));
if (unknown) {
  console.error(`There is no suite named "${unknown}". The suites are: ${Object.keys(SUITES).join(', ')}.`);
  process.exit(2);
}

console.log(`${availableParallelism()} cores of ${cpus()[0].model}, Linux ${release()}, load ${loadavg()[0]}`);
for (const name of names) {
  console.log(`\n${name}`);
  for (const row of await (await SUITES[name]()).suite()) {
    const columns = [row.figure.padEnd(62), row.value.toFixed(2).padStart(8), describeTarget(row).padEnd(14)];
    console.log(`  ${columns.join('  ')}  ${row.detail ?? ''}`.trimEnd());
  }
}
