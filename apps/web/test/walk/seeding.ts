import { type Account, type AttemptWork, type Core, finishAttempt, loadWork, submit, takeClaim } from '@podium/core';
import { TEST_ROLES, type TestResult, type TestRole, type TestSet } from '@podium/judge';
import { evaluationOf } from '../../../../core/test/dictated.ts';
import { addTinyProblem, tinyTestSet } from '../../../../core/test/tiny-problems.ts';
import { setStatement } from '../problems.ts';
import { ADMIN, AUTHOR, type Canaries, type Role } from './canaries.ts';

/** In every set, test 1 is open, 2 is provisional and 3 is final. */
export const TEST_NAMES = ['1', '2', '3'];
export const STATEMENT_FILE = 'notes.txt';
export const TRANSLATION = 'sv';
const REFERENCE = 'accepted/reference.py';

/** Plants canaries in problems and results. */
export class Seeder {
  readonly core: Core;
  readonly canaries: Canaries;

  constructor(core: Core, canaries: Canaries) {
    this.core = core;
    this.canaries = canaries;
  }

  /** `readers` may see the sample and the open test, and `jury` the others. */
  async testSet(
    label: string,
    readers: readonly Role[],
    kind: 'exact' | 'challenge',
    roles: readonly TestRole[] = TEST_ROLES,
    jury = ADMIN,
  ): Promise<TestSet> {
    const { core, canaries } = this;
    const tests = roles.map((role) => {
      const audience = role === 'sample' || role === 'open' ? readers : jury;
      const [input, answer] = ['input', 'answer'].map((file) =>
        canaries.text(`${label}: the ${role} ${file}`, audience),
      );
      return { role, input, answer };
    });
    const testSet = await tinyTestSet(core, tests, { kind });
    if (kind === 'exact')
      for (const [index, test] of testSet.tests.entries()) test.points = `${[0, 20, 30, 50][index]}`;
    return testSet;
  }

  /** Returns the problem's test set. `jury` may see its secrets, and `hints` its tags and its editorial. */
  async problem(
    slug: string,
    readers: readonly Role[],
    kind: 'exact' | 'challenge' = 'challenge',
    { owner = null as Account | null, jury = ADMIN, hints = ADMIN as readonly Role[] } = {},
  ): Promise<number> {
    const { core, canaries } = this;
    const testSet = await this.testSet(slug, readers, kind, TEST_ROLES, jury);
    const source = await core.blobs.put(`# ${canaries.text(`${slug}: the jury's source`, jury)}`);
    const program = { language: 'python', main: 'reference.py', files: { 'reference.py': source } };
    testSet.jury.solutions = [{ name: REFERENCE, program, expected: 'accepted', permitted: ['AC'], required: [] }];
    testSet.jury.reference = REFERENCE;
    const grader = await core.blobs.put(`# ${canaries.text(`${slug}: the grader`, jury)}`);
    testSet.harnesses = { python: { files: { 'grader.py': grader }, main: 'grader.py' } };
    const id = await addTinyProblem(core, canaries.add(`${slug}: the slug`, readers, slug), testSet);
    const text = canaries.text(`${slug}: the statement`, readers);
    const files = { [STATEMENT_FILE]: canaries.text(`${slug}: an attachment`, readers) };
    const translation = {
      language: TRANSLATION,
      title: canaries.text(`${slug}: the translated title`, readers),
      format: 'markdown' as const,
      text: canaries.text(`${slug}: the translation`, readers),
      files: { [STATEMENT_FILE]: await core.blobs.put(canaries.text(`${slug}: a translated attachment`, readers)) },
    };
    await setStatement(core, slug, { format: 'markdown', text, translations: [translation] }, files);
    const data = { title: canaries.text(`${slug}: the title`, readers), ownerId: owner?.id };
    const tags = [canaries.text(`${slug}: a tag`, hints)];
    const editorial = { create: { text: canaries.text(`${slug}: the editorial`, hints) } };
    await core.db.problem.update({ where: { slug }, data: { ...data, tags, editorial } });
    return id;
  }

  async submit(user, slug: string, readers = AUTHOR): Promise<number> {
    const source = `# ${this.canaries.text(`${slug}: the source of ${user.name}`, readers)}`;
    return (await submit(this.core, user, slug, { language: 'python', source })).id;
  }

  /** Finishes the waiting attempt that fits `where` as a worker would, with these scores and details, by test. */
  async judge(where: object, scores: (number | null)[], details: Record<string, Partial<TestResult>> = {}, log = '') {
    const { core } = this;
    const { id } = await core.db.attempt.findFirstOrThrow({ where: { ...where, status: 'queued' } });
    const work = (await loadWork(core, { kind: 'Attempt', id })) as AttemptWork;
    const evaluation = evaluationOf(work, scores);
    const tests = evaluation.tests.map((test) => ({ ...test, ...details[test.name] }));
    const claim = await takeClaim(core, { kind: 'Attempt', id });
    if (!claim) throw new Error(`Attempt ${id} has been taken.`);
    await finishAttempt(core, claim, { ...evaluation, tests, compileMessage: log });
  }

  /** What a checker says of one test: its message is for `readers`, and the rest for `jury`. */
  remarks(label: string, readers: readonly Role[], jury = ADMIN): Partial<TestResult> {
    return {
      message: this.canaries.text(`${label}: the checker's message`, readers),
      juryMessage: this.canaries.text(`${label}: the jury's message`, jury),
    };
  }
}
