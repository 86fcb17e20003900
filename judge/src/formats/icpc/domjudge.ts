/** What DOMjudge adds to the ICPC format. */
import { z } from 'zod';
import type { FileTree } from '../../archive/file-tree.ts';
import type { Expectation } from '../../model/test-set.ts';
import type { Verdict } from '../../model/verdict.ts';
import { parseSettings, seconds, unsupported } from '../settings.ts';

export const DOMJUDGE_FILE = 'domjudge-problem.ini';

const RESULTS: Record<string, Verdict[]> = {
  CORRECT: ['AC'],
  ACCEPTED: ['AC'],
  WRONG_ANSWER: ['WA'],
  NO_OUTPUT: ['WA'],
  OUTPUT_LIMIT: ['OLE'],
  TIMELIMIT: ['TLE'],
  TIME_LIMIT_EXCEEDED: ['TLE'],
  RUN_ERROR: ['RE', 'MLE'],
  RUN_TIME_ERROR: ['RE', 'MLE'],
  COMPILER_ERROR: ['CE'],
};

const domjudgeIni = z.looseObject({ timelimit: seconds.optional(), name: z.string().optional() });

export async function readDomjudge(tree: FileTree): Promise<z.output<typeof domjudgeIni>> {
  const text = tree.has(DOMJUDGE_FILE) ? await tree.text(DOMJUDGE_FILE) : '';
  const pairs = [...text.matchAll(/^[ \t]*([\w-]+)[ \t]*=[ \t]*(['"]?)(.*?)\2[ \t]*$/gm)];
  const values = Object.fromEntries(pairs.filter((pair) => pair[3] !== '').map(([, key, , value]) => [key, value]));
  const ownChecker = tree.hasFolder('output_validators') || tree.hasFolder('output_validator');
  for (const key of ['special_run', 'special_compare']) {
    if (values[key] && !ownChecker) throw unsupported(`${key}, a program kept on a DOMjudge server`, DOMJUDGE_FILE);
  }
  const ini = parseSettings(DOMJUDGE_FILE, domjudgeIni, values);
  if (ini.timelimit || !tree.has('.timelimit')) return ini;
  return { ...ini, timelimit: parseSettings('.timelimit', seconds, (await tree.text('.timelimit')).trim()) };
}

/** A source may name the verdicts that it may get, in place of its folder's. */
export async function taggedExpectation(tree: FileTree, path: string): Promise<Expectation | null> {
  for (const file of tree.has(path) ? [path] : tree.filesIn(path)) {
    const tag = /@EXPECTED_RESULTS@:(.*)/.exec((await tree.bytes(file)).toString('latin1'))?.[1] ?? '';
    const named = (
      tag
        .toUpperCase()
        .replaceAll('-', '_')
        .match(/[A-Z][A-Z_]*/g) ?? []
    ).flatMap((result) => RESULTS[result] ?? []);
    if (named.length > 0)
      return { permitted: [...new Set<Verdict>(['AC', ...named])], required: named.includes('AC') ? [] : named };
  }
  return null;
}
