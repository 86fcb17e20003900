import { createHash } from 'node:crypto';
import type { BlobRef } from '../files/blob-store.ts';
import { InputError, SetupError } from '../model/errors.ts';
import type { Judge, RunRequest, RunResult, WorkOptions } from '../model/judge.ts';
import type { JurySolution, PlannedTest, Program, TestCase, TestSet } from '../model/test-set.ts';

export const DEFAULT_SEED = 'podium';

/** The most that a generator may write for one test. */
const MAX_INPUT_MIB = 1024;
const BRIEF_RUN = { timeMs: 100, memoryMiB: 256, outputMiB: 1 };
const MAX_QUOTED = 600;
const VALID_EXIT = { kattis: 42, testlib: 0 } as const;

type Rules = Pick<TestSet, 'limits' | 'io' | 'jury'>;

/** What a program said before it failed: its own words if it left any. */
function complaintOf({ verdict, message, errors }: RunResult): string {
  const words = errors.trim().slice(0, MAX_QUOTED);
  if (verdict === 'CE') return `it does not compile:\n${message}`;
  return words === '' ? message : `${message}\n${words}`;
}

/** Runs the jury's programs, and puts their failures in words. */
export class JuryRuns {
  private readonly rules: Rules;
  private readonly judge: Judge;
  private readonly options: WorkOptions;

  constructor(rules: Rules, judge: Judge, { priority, signal }: WorkOptions = {}) {
    this.rules = rules;
    this.judge = judge;
    this.options = { priority, signal };
  }

  /** Each test has a seed of its own, from which the set's cannot be worked out. */
  generatePlanned({ name, args }: PlannedTest, setSeed: string): Promise<BlobRef> {
    const { generator } = this.rules.jury;
    if (!generator) throw new InputError(`Test ${name} has no input, and the problem has no generator.`);
    const seed = createHash('sha256').update(`${setSeed}:${name}`).digest('hex').slice(0, 32);
    return this.generate(name, generator.program, [seed, ...args]);
  }

  async generate(name: string, program: Program, args: string[]): Promise<BlobRef> {
    const result = await this.run('generator', { program, args });
    if (result.verdict === 'AC') return result.output;
    throw new InputError(`The generator ${program.main} failed on test ${name}: ${complaintOf(result)}`);
  }

  /** So that a broken checker stops its set here, and not each submission later. How its run ends does not matter. */
  async requireCompiles(program: Program): Promise<void> {
    const result = await this.judge.run({ program, jury: true, limits: BRIEF_RUN, ...this.options });
    if (result.verdict === 'CE') throw new InputError(`The checker ${program.main} failed: ${complaintOf(result)}`);
  }

  /** Why the input is invalid, or null if every validator passes it. */
  async validate(test: Pick<TestCase, 'input' | 'validatorArgs' | 'validatorArgsFor'>): Promise<string | null> {
    for (const { program, convention, name = '' } of this.rules.jury.validators) {
      const own = Object.entries(test.validatorArgsFor ?? {}).find(([key]) => [name, program.main].includes(key));
      const result = await this.run('input validator', {
        program,
        args: own?.[1] ?? test.validatorArgs,
        input: test.input,
      });
      if (result.verdict === 'CE')
        throw new InputError(`The input validator ${program.main} failed: ${complaintOf(result)}`);
      if (result.exitCode === VALID_EXIT[convention]) continue;
      const said = result.verdict === 'RE' ? result.errors.trim().slice(0, MAX_QUOTED) : '';
      return (
        said || `${program.main} did not exit with status ${VALID_EXIT[convention]} (${result.message || 'status 0'})`
      );
    }
    return null;
  }

  get reference(): JurySolution | null {
    const { solutions, reference } = this.rules.jury;
    return solutions.find(({ name }) => name === reference) ?? null;
  }

  /** The reference solver's output. It has the jury's limits, because a slow machine must still get its answers. */
  async solve(label: string, input: BlobRef): Promise<BlobRef> {
    const { reference } = this;
    if (!reference) throw new InputError(`The problem has no reference solver to answer ${label}.`);
    const result = await this.run('reference solver', { program: reference.program, input, io: this.rules.io });
    if (result.verdict === 'AC') return result.output;
    throw new InputError(`The reference solver ${reference.name} failed on ${label}: ${complaintOf(result)}`);
  }

  private async run(role: string, request: Omit<RunRequest, 'limits'>): Promise<RunResult> {
    const { timeMs, memoryMiB, juryTimeMs, juryMemoryMiB } = this.rules.limits;
    const limits = {
      timeMs: Math.max(timeMs, juryTimeMs),
      memoryMiB: Math.max(memoryMiB, juryMemoryMiB),
      outputMiB: MAX_INPUT_MIB,
    };
    const result = await this.judge.run({ ...request, ...this.options, jury: true, limits });
    if (result.verdict !== 'JE') return result;
    throw new SetupError(`The ${role} ${request.program.main} cannot be run here: ${result.message}`);
  }
}
