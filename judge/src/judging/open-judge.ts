import { LANGUAGES } from '../languages/catalogue.ts';
import { SetupError } from '../model/errors.ts';
import type { Judge } from '../model/judge.ts';
import { evaluate } from './evaluate.ts';
import { checkOutput, runProgram } from './single-runs.ts';
import { timeWorkload } from './workload.ts';
import { type JudgeOptions, languageNamed, Workshop } from './workshop.ts';

async function workingLanguages(workshop: Workshop, among?: string[]): Promise<string[]> {
  const tests = LANGUAGES.filter(({ id }) => among?.includes(id) ?? true).map(({ id }) =>
    workshop.selfTest(languageNamed(id)).then(
      () => [id],
      (error) => (error instanceof SetupError ? [] : Promise.reject(error)),
    ),
  );
  return (await Promise.all(tests)).flat();
}

/** Throws a `SetupError` if programs cannot be isolated here. Toolchains are looked at only when they are needed. */
export async function openJudge(options: JudgeOptions): Promise<Judge> {
  const workshop = await Workshop.open(options);
  return {
    slots: workshop.slots.size,
    languages: (among) => workingLanguages(workshop, among),
    evaluate: (request) => workshop.perform(request.signal, (signal) => evaluate(workshop, { ...request, signal })),
    check: (request) => workshop.perform(request.signal, (signal) => checkOutput(workshop, { ...request, signal })),
    run: (request) => workshop.perform(request.signal, (signal) => runProgram(workshop, { ...request, signal })),
    timeWorkload: (work) => workshop.perform(work?.signal, (signal) => timeWorkload(workshop, { ...work, signal })),
    close: () => workshop.close(),
  };
}
