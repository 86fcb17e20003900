import { LANGUAGES } from '../languages/catalogue.ts';
import { SetupError } from '../model/errors.ts';
import type { Judge } from '../model/judge.ts';
import { evaluate } from './evaluate.ts';
import { type JudgeOptions, JudgeResources, languageNamed } from './resources.ts';
import { checkOutput, runProgram } from './single-runs.ts';
import { timeWorkload } from './workload.ts';

async function workingLanguages(resources: JudgeResources, among?: string[]): Promise<string[]> {
  const tests = LANGUAGES.filter(({ id }) => among?.includes(id) ?? true).map(({ id }) =>
    resources.selfTest(languageNamed(id)).then(
      () => [id],
      (error) => (error instanceof SetupError ? [] : Promise.reject(error)),
    ),
  );
  return (await Promise.all(tests)).flat();
}

/** Throws a `SetupError` if programs cannot be isolated here. Toolchains are looked at only when they are needed. */
export async function openJudge(options: JudgeOptions): Promise<Judge> {
  const resources = await JudgeResources.open(options);
  return {
    slots: resources.slots.size,
    languages: (among) => workingLanguages(resources, among),
    evaluate: (request) => resources.perform(request.signal, (signal) => evaluate(resources, { ...request, signal })),
    check: (request) => resources.perform(request.signal, (signal) => checkOutput(resources, { ...request, signal })),
    run: (request) => resources.perform(request.signal, (signal) => runProgram(resources, { ...request, signal })),
    timeWorkload: (work) => resources.perform(work?.signal, (signal) => timeWorkload(resources, { ...work, signal })),
    close: () => resources.close(),
  };
}
