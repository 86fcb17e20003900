import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { SetupError } from '../model/errors.ts';

export type IsolationMode = 'cgroup v2' | 'cgroup v1' | 'no cgroup';

export interface Cgroups {
  mode: IsolationMode;
  /** The groups beneath which boxes make their own: one for version 2; memory and cpuacct for version 1. */
  parents: string[];
}

export const NO_CGROUPS: Cgroups = { mode: 'no cgroup', parents: [] };

/** Version 2 lets a group hand controllers down only if it holds no processes, so Podium's own go in this one. */
const MAIN_GROUP = 'podium-main';

function words(path: string): string[] {
  return readFileSync(path, 'utf8').split(/\s+/).filter(Boolean);
}

/** The folder of this process's group for a version 1 controller, or for version 2 if the name is empty. */
function ownGroup(controller: string): string | null {
  const groups = readFileSync('/proc/self/cgroup', 'utf8').matchAll(/^\d+:([^:]*):(.*)$/gm);
  const group = groups.find(([, controllers]) => controllers.split(',').includes(controller))?.[2];
  if (!group) return null;
  const mounts = /^\S+ \S+ \S+ (\S+) (\S+) .* - (cgroup2?) \S+ (\S+)$/gm;
  for (const [, root, folder, type, options] of readFileSync('/proc/self/mountinfo', 'utf8').matchAll(mounts)) {
    const fits = controller ? options.split(',').includes(controller) : type === 'cgroup2';
    if (fits && !relative(root, group).startsWith('..')) return join(folder, relative(root, group));
  }
  return null;
}

function handsDownMemory(group: string): boolean {
  return words(join(group, 'cgroup.subtree_control')).includes('memory');
}

function takeOver(group: string): void {
  mkdirSync(join(group, MAIN_GROUP), { recursive: true });
  for (let attempt = 1; ; attempt++) {
    try {
      for (const id of words(join(group, 'cgroup.procs'))) writeFileSync(join(group, MAIN_GROUP, 'cgroup.procs'), id);
      writeFileSync(join(group, 'cgroup.subtree_control'), '+memory');
      return;
    } catch (cause) {
      // A process may start or end while the others are being moved.
      if (attempt === 10) throw cause;
    }
  }
}

function unifiedParent(delegated: boolean): string | null {
  const own = ownGroup('');
  if (!own) return null;
  const group = basename(own) === MAIN_GROUP ? dirname(own) : own;
  if (handsDownMemory(group)) return group;
  if (!delegated || !words(join(group, 'cgroup.controllers')).includes('memory')) return null;
  takeOver(group);
  return group;
}

/** The groups worth trying. One that Podium did not make is changed only if `PODIUM_CGROUP=delegated` gives it away. */
export function findCgroups(): Cgroups {
  const setting = process.env.PODIUM_CGROUP || 'auto';
  if (!['auto', 'delegated', 'off'].includes(setting)) {
    throw new SetupError(`PODIUM_CGROUP is "${setting}", but must be "auto", "delegated" or "off".`);
  }
  if (setting === 'off') return NO_CGROUPS;
  try {
    const [memory, cpu] = [ownGroup('memory'), ownGroup('cpuacct')];
    if (memory && cpu) return { mode: 'cgroup v1', parents: [memory, cpu] };
    const parent = unifiedParent(setting === 'delegated');
    return parent ? { mode: 'cgroup v2', parents: [parent] } : NO_CGROUPS;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code) return NO_CGROUPS;
    throw error;
  }
}
