import { descendantsOf, partOf, readProcess } from '../test/podium-process.ts';

export const PARTS = ['web', 'worker', 'postgres'] as const;

export type Usage = Record<(typeof PARTS)[number], { cpuMs: number; memoryMiB: number }>;

const MS_PER_TICK = 10;

/** Its own time, and that of the children that it has waited for. */
function cpuMs(pid: number): number {
  const stat = readProcess(pid, 'stat');
  const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
  return MS_PER_TICK * fields.slice(11, 15).reduce((sum, ticks) => sum + Number(ticks), 0);
}

/** The proportional set size, which counts shared memory once over all who share it. */
function memoryMiB(pid: number): number {
  return Number(/^Pss:\s+(\d+)/m.exec(readProcess(pid, 'smaps_rollup'))?.[1] ?? 0) / 1024;
}

/** What each part of a running `podium up` has used so far, with all of its descendants. */
export function usageOf(supervisor: number): Usage {
  const entries = PARTS.map((part) => {
    const root = partOf(supervisor, part);
    if (root === undefined) throw new Error(`The ${part} process has died.`);
    const family = [root, ...descendantsOf(root)];
    const total = (measure: (pid: number) => number): number => family.reduce((sum, pid) => sum + measure(pid), 0);
    return [part, { cpuMs: total(cpuMs), memoryMiB: total(memoryMiB) }];
  });
  return Object.fromEntries(entries);
}
