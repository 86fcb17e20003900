/** What is wrong with a problem's tests. It is only for whoever manages the problem. */
import { findTightLimit, type TestSet } from '@podium/judge';
import type { Core } from '../core.ts';
import type { Account } from '../viewer.ts';
import { getVerification, type VerificationView } from '../workflows/verification.ts';
import type { Fault } from './findings.ts';
import { countFromPublicSeed } from './public-seed.ts';

function seedFaults(count: number): Fault[] {
  if (count === 0) return [];
  const tests = count === 1 ? 'One hidden test comes' : `${count} hidden tests come`;
  return [{ kind: 'public-seed', cause: `${tests} from the public seed, which anyone who has the package can use.` }];
}

function verificationFaults({ solutions }: VerificationView): Fault[] {
  if (solutions.length === 0) {
    return [
      { kind: 'no-solutions', cause: "It has no solution of the jury's, so nothing shows that it can be solved." },
    ];
  }
  const [failed, ...others] = solutions.filter(({ ok }) => ok === false);
  if (failed) {
    const names = others.length === 0 ? failed.name : `${failed.name} and ${others.length} more`;
    return [{ kind: 'failed-verification', cause: `${names} did not get what the package expects.` }];
  }
  const runnable = solutions.filter(({ state }) => state !== 'skipped');
  const done = runnable.filter(({ state }) => state === 'done').length;
  if (runnable.length === 0) {
    return [{ kind: 'unverified', cause: "No worker has the language of any of the jury's solutions." }];
  }
  if (done === runnable.length) return [];
  const cause = `It is not verified: the jury's solutions have not all been judged here (${done} of ${runnable.length}).`;
  return [{ kind: 'unverified', cause }];
}

export async function testSetFaults(
  core: Core,
  manager: Account,
  { problemId, testSetId, testSet }: { problemId: number; testSetId: number; testSet: TestSet },
): Promise<Fault[]> {
  const tight = findTightLimit(testSet);
  return [
    ...seedFaults(await countFromPublicSeed(core, problemId, testSet)),
    ...(tight ? [{ kind: 'tight-limit', cause: tight.warning } as const] : []),
    ...verificationFaults(await getVerification(core, manager, testSetId)),
  ];
}
