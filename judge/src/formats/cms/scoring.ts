import { z } from 'zod';
import { InputError } from '../../model/errors.ts';
import { Exact, type Score } from '../../model/score.ts';
import { shareOf } from '../../scoring/groups.ts';
import { FULL_POINTS } from '../defaults.ts';
import { parseSettings, points, unsupported } from '../settings.ts';
import type { Unused } from '../unused/unused.ts';

export const TASK_YAML = 'task.yaml';
export const GEN = 'gen/GEN';

/** Tests by their numbers, which count from 0. */
export interface Subtask {
  points: Score;
  tests: number[];
}

export type CmsScoring =
  | { aggregate: 'min' | 'product'; subtasks: Subtask[] }
  | { aggregate: 'sum'; total: Score; each: Score; count: number };

export function codenameOf(test: number): string {
  return String(test).padStart(3, '0');
}

function range(start: number, length: number): number[] {
  return Array.from({ length }, (_, index) => start + index);
}

export function sumScoring(count: number, total: Score = FULL_POINTS): CmsScoring {
  return { aggregate: 'sum', total, each: shareOf(total, Math.max(1, count)), count };
}

/** Each line with a command is a test, as is `#COPY:`; `# ST: 30` opens a subtask of 30 points. */
export function scoringOfGen(text: string, total: Score | undefined, unused: Unused): CmsScoring {
  const subtasks: Subtask[] = [];
  let count = 0;
  for (const [index, line] of text.split('\n').entries()) {
    const [, command, comment = ''] = /^\s*([^#]*)(?:#\s*(.*))?/.exec(line) ?? [];
    const where = `${GEN}, line ${index + 1}`;
    if (comment.startsWith('ST:')) {
      if (command || (subtasks.length === 0 && count > 0))
        throw new InputError(`${where}: a test comes before the first subtask.`);
      subtasks.push({ points: parseSettings(where, points, comment.slice('ST:'.length)), tests: [] });
    } else if (command || comment.startsWith('COPY:')) {
      subtasks.at(-1)?.tests.push(count);
      count++;
    } else if (/^(st|copy)\s*:|^st\s+\d+\s*$/i.test(comment)) {
      unused.key(GEN, `line ${index + 1}`, 'only #ST: and #COPY:, written just so, are more than comments');
    }
  }
  return subtasks.length > 0 ? { aggregate: 'min', subtasks } : sumScoring(count, total);
}

function matching(pattern: string, count: number): number[] {
  try {
    const expression = new RegExp(`^(?:${pattern})`);
    return range(0, count).filter((test) => expression.test(codenameOf(test)));
  } catch {
    throw new InputError(`${TASK_YAML}: score_type_parameters: ${pattern} is not a regular expression.`);
  }
}

/** A subtask is a count of the next tests, or a pattern of their three-digit names. */
export function statedScoring(type: string, parameters: unknown, count: number): CmsScoring {
  const where = `${TASK_YAML}: score_type_parameters`;
  if (type === 'Sum') {
    const each = parseSettings(where, points, parameters);
    return { aggregate: 'sum', total: new Exact(each).mul(count).toFixed(), each, count };
  }
  if (type !== 'GroupMin' && type !== 'GroupMul') throw unsupported(`the score_type ${type}`, TASK_YAML);
  const rows = parseSettings(where, z.array(z.tuple([points, z.string()], z.unknown())), parameters);
  const areCounts = rows.every(([, tests]) => /^(0|[1-9]\d*)$/.test(tests));
  let next = 0;
  const subtasks = rows.map(([points, tests]): Subtask => {
    if (!areCounts) return { points, tests: matching(tests, count) };
    next += Number(tests);
    if (next > count) throw new InputError(`${where} counts more tests than the ${count} of n_input.`);
    return { points, tests: range(next - Number(tests), Number(tests)) };
  });
  return { aggregate: type === 'GroupMin' ? 'min' : 'product', subtasks };
}
