import { type CheckerConvention, scored, TEST_FILES } from './convention.ts';

/** A wrong answer, a bad format, output left over, an early end of the output. */
const REJECTIONS = [1, 2, 4, 8];
const POINTS = 7;
/** Some builds of testlib add this to the exit code of a partial result. */
const PARTIAL_BASES = [0, 16, 50];

export const testlib: CheckerConvention = {
  args: (test) => [TEST_FILES.input, TEST_FILES.output, TEST_FILES.answer, ...(test.checkerArgs ?? [])],
  read({ exitCode, errors }, test) {
    const juryMessage = errors;
    // The exit code of a partial result is its number, which collides with the ordinary codes.
    const partial = /^partially correct \((\d+)\)/m.exec(errors)?.[1];
    if (partial && PARTIAL_BASES.some((base) => (base + Number(partial)) % 256 === exitCode)) {
      return { ...scored(partial, test), juryMessage };
    }
    if (exitCode === 0) return { verdict: 'AC', juryMessage };
    // An interpreter exits with 1 after an uncaught error, which testlib would mean as a wrong answer.
    if (/^Traceback \(most recent|^Node\.js v\d|^Exception in thread "/m.test(errors) && !/^wrong /.test(errors))
      return null;
    if (REJECTIONS.includes(exitCode)) return { verdict: 'WA', juryMessage };
    const points = exitCode === POINTS && /^points (\S+)/m.exec(errors)?.[1];
    return points ? { ...scored(points, test), juryMessage } : null;
  },
};
