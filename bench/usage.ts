import { descendantsOf, partOf, readProcess } from '../test/podium-process.ts';

export const PARTS = ['web', 'worker', 'postgres', 'sandboxes'] as const;

export type Usage = Record<(typeof PARTS)[number], { cpuMs: number; memoryMiB: number }>;

const MS_PER_TICK = 10;

/** Its own time, and that of the children that it has waited for. */
function cpuMs(pid: number): [own: number, children: number] {
  const stat = readProcess(pid, 'stat');
  const [user, system, childUser, childSystem] = stat
    .slice(stat.lastIndexOf(')') + 2)
    .split(' ')
    .slice(11, 15)
    .map(Number);
  return stat ? [MS_PER_TICK * (user + system), MS_PER_TICK * (childUser + childSystem)] : [0, 0];
}

/** The proportional set size, which counts shared memory once over all who share it. */
function memoryMiB(pid: number): number {
  return Number(/^Pss:\s+(\d+)/m.exec(readProcess(pid, 'smaps_rollup'))?.[1] ?? 0) / 1024;
}

function usageOfFamily(root: number): Usage['web'] {
  const family = [root, ...descendantsOf(root)];
  const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
  return { cpuMs: sum(family.flatMap(cpuMs)), memoryMiB: sum(family.map(memoryMiB)) };
}

/** What each part of a running `podium up` has used so far. All that the worker starts counts as its sandboxes. */
export function usageOf(supervisor: number): Usage {
  const [web, worker, postgres] = (['web', 'worker', 'postgres'] as const).map((part) => {
    const root = partOf(supervisor, part);
    if (root === undefined) throw new Error(`The ${part} process has died.`);
    return root;
  });
  const [own, family] = [{ cpuMs: cpuMs(worker)[0], memoryMiB: memoryMiB(worker) }, usageOfFamily(worker)];
  const sandboxes = { cpuMs: family.cpuMs - own.cpuMs, memoryMiB: family.memoryMiB - own.memoryMiB };
  return { web: usageOfFamily(web), worker: own, postgres: usageOfFamily(postgres), sandboxes };
}
