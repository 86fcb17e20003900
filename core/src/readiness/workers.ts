/** Whether the live workers can judge what a contest will send them. */
import { findLanguage, isAllowed, LANGUAGES, programsOf, type TestSet } from '@podium/judge';
import { takesOutputs } from '../test-sets/definition.ts';
import type { Fault } from './findings.ts';

interface Worker {
  languages: string[];
}

function nameOf(id: string): string {
  return findLanguage(id)?.name ?? id;
}

function lacking(cause: string): Fault {
  return { kind: 'no-language', cause };
}

/** A contest that names no languages allows those that the workers have. */
export function contestWorkerFaults(workers: Worker[], allowed: string[]): Fault[] {
  if (workers.length === 0) return [{ kind: 'no-worker', cause: 'No worker is running, so nothing would be judged.' }];
  const installed = workers.flatMap(({ languages }) => languages);
  return allowed
    .filter((entry) => !installed.some((id) => isAllowed(id, [entry])))
    .map((entry) => lacking(`The contest allows ${nameOf(entry)}, and no live worker has it.`));
}

/** A package may list more languages than a site needs, so a problem's own list is at fault only if none is left. */
export function problemLanguageFaults(workers: Worker[], allowed: string[], testSet: TestSet): Fault[] {
  if (workers.length === 0 || testSet.languages === null || takesOutputs(testSet)) return [];
  const usable = LANGUAGES.map(({ id }) => id).filter(
    (id) => isAllowed(id, testSet.languages) && (allowed.length === 0 || isAllowed(id, allowed)),
  );
  if (workers.some(({ languages }) => languages.some((id) => usable.includes(id)))) return [];
  return [lacking(`No live worker has a language that it can be solved in: ${usable.map(nameOf).join(', ')}.`)];
}

export function checkerFaults(workers: Worker[], { checker }: TestSet): Fault[] {
  if (workers.length === 0) return [];
  const needed = LANGUAGES.filter(({ id }) => programsOf(checker).some(({ language }) => language === id));
  return needed
    .filter(({ id }) => !workers.some(({ languages }) => languages.includes(id)))
    .map(({ name }) => lacking(`Its checker needs ${name}, and no live worker has it.`));
}
