import type { JuryTools } from '../checking/check.ts';
import { juryLimits } from '../checking/jury-run.ts';
import type { Executable } from '../languages/executable.ts';
import type { WorkOptions } from '../model/judge.ts';
import type { Limits, Program } from '../model/test-set.ts';
import type { JudgeResources } from './resources.ts';

export const JURY_COMPILE_MS = 120_000;

/** A program of the jury's does not compile, so nothing can be judged. */
export class JuryError extends Error {}

export function juryTools(resources: JudgeResources, limits: Limits, { priority, signal }: WorkOptions): JuryTools {
  return {
    sandbox: resources.sandbox,
    checkers: resources.checkers,
    limits: juryLimits(limits),
    async compile(role: string, program: Program): Promise<Executable> {
      const options = { priority, signal, jury: true, timeMs: JURY_COMPILE_MS };
      const { executable, message } = await resources.compile(program, options);
      // The compiler's words may quote the jury's source, so they are kept apart from what a contestant sees.
      if (!executable) throw new JuryError(`${role} does not compile.`, { cause: message });
      return executable;
    },
  };
}
