/** Problems of four tests, whose input is the test's number, and programs whose results on them are plain to see. */
import { zipOf } from '../../../../test/zip.ts';

type Files = Record<string, string>;

export interface Program {
  language: string;
  source: string;
}

/** For an exact problem, whose answer is its input: right on those tests, and on no others. */
export function passing(...tests: number[]): Program {
  return { language: 'python', source: `n = int(input())\nprint(n if n in ${JSON.stringify(tests)} else 0)\n` };
}

/** For a challenge: its score on each test. */
export function scoring(...scores: number[]): Program {
  return { language: 'python', source: `print(${JSON.stringify(scores)}[int(input()) - 1])\n` };
}

export const RIGHT = passing(1, 2, 3, 4, 5);
export const WRONG = passing(1);
export const NOT_A_PROGRAM = { language: 'c', source: 'not a program' };

/** Scores at which the challenges' checker rejects the output, and at which it crashes. */
export const [REJECTED, CRASH] = [-1, -2];

const CHECKER = `import sys
score = int(input())
assert score != ${CRASH}
if score == ${REJECTED}:
    sys.exit(43)
with open(sys.argv[3] + "/score.txt", "w") as file:
    file.write(str(score))
sys.exit(42)
`;

function tests(folder: string, numbers: number[]): Files {
  return Object.fromEntries(
    numbers.flatMap((n) => ['in', 'ans'].map((ending) => [`${folder}${n}.${ending}`, `${n}\n`])),
  );
}

function packageOf(slug: string, type: string, files: Files, settings = ''): Promise<Buffer> {
  return zipOf({
    'problem.yaml': `problem_format_version: 2025-09\nname: Problem ${slug}\ntype: ${type}\nlimits: { time_limit: 10 }\n`,
    'podium.yaml': `slug: ${slug}\n${settings}\n`,
    'statement/problem.en.md': 'Print a number.\n',
    ...files,
  });
}

export function passFail(slug: string): Promise<Buffer> {
  return packageOf(slug, 'pass-fail', tests('data/secret/', [1, 2, 3, 4]));
}

/** Each test is worth 25 points. */
export function testByTest(slug: string): Promise<Buffer> {
  return packageOf(slug, 'scoring', {
    'data/secret/test_group.yaml': 'max_score: 100\nscore_aggregation: sum\n',
    ...tests('data/secret/', [1, 2, 3, 4]),
  });
}

/** Test 1 is worth 20 points, test 2 is worth 30, and tests 3 and 4 together are worth 50. */
export function subtasks(slug: string): Promise<Buffer> {
  const group = (name: string, points: number, numbers: number[]): Files => ({
    [`data/secret/${name}/test_group.yaml`]: `max_score: ${points}\nscore_aggregation: pass-fail\n`,
    ...tests(`data/secret/${name}/`, numbers),
  });
  return packageOf(slug, 'scoring', {
    'data/secret/test_group.yaml': 'max_score: 100\nscore_aggregation: sum\n',
    ...group('small', 20, [1]),
    ...group('medium', 30, [2]),
    ...group('large', 50, [3, 4]),
  });
}

/** Test 1 is open, 2 is provisional, and 3 and 4 are final. The reference solver scores 30 on each. */
export function challenge(slug: string, ...settings: string[]): Promise<Buffer> {
  const files = {
    'output_validator/checker.py': CHECKER,
    'submissions/accepted/thirty.py': 'print(30)\n',
    ...tests('data/secret/', [1, 2, 3, 4]),
  };
  const common = ['reference: accepted/thirty.py', 'roles: { open: "1", provisional: "2" }'];
  return packageOf(slug, 'scoring', files, [...common, ...settings].join('\n'));
}

/** A newer test set, with a fifth test. */
export function fiveTests(): Promise<Buffer> {
  return zipOf(tests('', [1, 2, 3, 4, 5]));
}
