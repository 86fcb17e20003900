import { posix } from 'node:path';
import { joinPath } from '../../archive/file-tree.ts';
import { compareNaturally } from '../../archive/names.ts';
import { InputError } from '../../model/errors.ts';
import { Exact, type Score } from '../../model/score.ts';
import type { Group } from '../../model/test-set.ts';
import { pairFiles } from '../../pairing/pair.ts';
import { FULL_POINTS, makeGroup, ROOT_NAME, sumRoot } from '../defaults.ts';
import type { FoundTest, PackageSource } from '../source.ts';
import { afterRequirements } from '../structure.ts';
import type { HydroConfig, HydroSubtask } from './config.ts';

/** The path of a file that config.yaml names. */
export type Locate = (name: string) => string;

interface Layout {
  config: HydroConfig;
  /** The path of config.yaml, and that of the tests' folder. */
  file: string;
  folder: string;
  locate: Locate;
}

/** What has no score, or 0, shares the rest of the total in whole numbers; the last ones get the remainder. */
function shareRest(total: Score, stated: (Score | undefined)[]): Score[] {
  const isOpen = (score: Score | undefined): score is '0' | undefined => score === undefined || score === '0';
  const open = stated.filter(isOpen).length;
  const rest = Exact.max(
    0,
    stated.reduce((left, score) => left.sub(score ?? 0), new Exact(total)),
  );
  let position = 0;
  return stated.map((score) => {
    if (!isOpen(score)) return score;
    return rest
      .divToInt(open)
      .add(rest.mod(open).gte(open - position++) ? 1 : 0)
      .toFixed();
  });
}

/** With no cases listed, `2-3.in` is a test of subtask 2, and plain numbers are scored one by one. */
function subtasksOfFiles({ tree, unused }: PackageSource, { config, file, folder }: Layout): HydroSubtask[] {
  const subtasks = new Map<number, HydroSubtask>();
  for (const { input, answer, parts } of pairFiles(tree.subtree(folder).paths()).pairs) {
    if (answer === null && config.type !== 'interactive') throw new InputError(`${input} has no answer.`);
    const numbered = /(?<!\d)(\d+)[-_]\d+$/.exec(parts.at(-1) ?? '')?.[1];
    const id = Number(numbered ?? 1);
    const stated = config.subtasks.find((subtask) => subtask.id === id);
    const subtask = subtasks.get(id) ?? { id, if: [], type: numbered || stated ? 'min' : 'sum', ...stated, cases: [] };
    subtask.cases.push({ input: joinPath(folder, input), output: answer ? joinPath(folder, answer) : undefined });
    subtasks.set(id, subtask);
  }
  for (const { cases } of subtasks.values()) cases.sort((a, b) => compareNaturally(a.input, b.input));
  for (const [index, { id }] of config.subtasks.entries()) {
    if (id !== undefined && subtasks.has(id)) continue;
    const reason =
      id === undefined ? 'it has no id and no cases' : `it has no cases, and no test is named like ${id}-1.in`;
    unused.key(file, `subtask ${id ?? index + 1}`, reason);
  }
  return [...subtasks.values()];
}

function located(subtask: HydroSubtask, locate: Locate): HydroSubtask {
  const cases = subtask.cases.map(({ input, output, ...rest }) => ({
    ...rest,
    input: locate(input),
    output: output && output !== '/dev/null' ? locate(output) : undefined,
  }));
  return { ...subtask, cases };
}

/** With the whole path of each case's files. */
function listSubtasks(source: PackageSource, layout: Layout): HydroSubtask[] {
  const { config, locate } = layout;
  if (config.cases.length > 0) return [located({ type: 'sum', if: [], cases: config.cases }, locate)];
  const listed = config.subtasks.some(({ cases }) => cases.length > 0)
    ? config.subtasks.map((subtask) => located(subtask, locate))
    : subtasksOfFiles(source, layout);
  return listed.toSorted((a, b) => (a.id === undefined || b.id === undefined ? 0 : a.id - b.id));
}

export function readSubtasks(source: PackageSource, layout: Layout): { tests: FoundTest[]; root: Group } {
  const { config } = layout;
  const subtasks = listSubtasks(source, layout);
  const subtaskPoints = shareRest(
    FULL_POINTS,
    subtasks.map(({ score }) => score),
  );
  const tests: FoundTest[] = [];
  const taken = new Set<string>();
  const groups = subtasks.map((subtask, index): Group => {
    const name = `subtask${subtask.id ?? index + 1}`;
    const { type = 'min', cases } = subtask;
    const points = subtaskPoints[index];
    const shares = shareRest(
      points,
      cases.map(({ score }) => score),
    );
    const members = cases.map(
      ({ input, output: answer = null, score = '0', time = subtask.time, memory = subtask.memory }, at): FoundTest => {
        for (const path of [input, answer]) if (path !== null) source.tree.file(path);
        const stem = joinPath(subtasks.length > 1 ? name : '', posix.parse(input).name);
        const testName = taken.has(stem) ? `${stem}-${at + 1}` : stem;
        taken.add(testName);
        return {
          name: testName,
          role: 'final',
          points: type === 'sum' || score !== '0' ? shares[at] : points,
          origin: { input, answer },
          ...(time && time !== config.time && { timeMs: time }),
          ...(memory && memory !== config.memory && { memoryMiB: memory }),
        };
      },
    );
    tests.push(...members);
    const sum = sumRoot(members);
    const group = makeGroup(name, type, type === 'sum' ? sum.points : points, sum.members);
    return { ...group, requires: subtask.if.map((id) => `subtask${id}`) };
  });
  const ordered = afterRequirements(groups);
  return { tests, root: ordered.length === 1 ? { ...ordered[0], name: ROOT_NAME } : sumRoot(ordered) };
}
