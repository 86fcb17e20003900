import { zipOf } from './zip.ts';

function tests(folder: string, count: number): Record<string, string> {
  const numbers = Array.from({ length: count }, (_, index) => index + 1);
  return Object.fromEntries(
    numbers.flatMap((n) => [
      [`${folder}${n}.in`, `${n} 1000\n`],
      [`${folder}${n}.ans`, `${n + 1000}\n`],
    ]),
  );
}

/** A package that asks for a + b. In its nth secret test a is n, and the tests share 100 points evenly. */
export function sumPackage(testCount: number, slug = 'sum'): Promise<Buffer> {
  return zipOf({
    'problem.yaml': 'problem_format_version: 2025-09\nname: Sum\ntype: scoring\nlimits: { time_limit: 10 }\n',
    'podium.yaml': `slug: ${slug}\n`,
    'statement/problem.en.md': 'Print $a + b$.\n',
    'data/sample/1.in': '0 1\n',
    'data/sample/1.ans': '1\n',
    'data/secret/test_group.yaml': 'max_score: 100\nscore_aggregation: sum\n',
    ...tests('data/secret/', testCount),
  });
}

/** Another test set for it. */
export function sumTests(testCount: number): Promise<Buffer> {
  return zipOf(tests('', testCount));
}

/** A C program that passes the first `passes` secret tests and no others, resting for `restMs` in each. */
export function sumSolution(passes: number, restMs = 0): { language: string; source: string } {
  const source = `#include <stdio.h>
#include <unistd.h>
int main(void) {
  int a, b;
  if (scanf("%d %d", &a, &b) != 2) return 1;
  usleep(${restMs * 1000});
  printf("%d\\n", a <= ${passes} ? a + b : 0);
}
`;
  return { language: 'c', source };
}

/** A right C program that uses `cpuMs` of CPU time on any machine, however fast. */
export function slowSum(cpuMs: number): string {
  return `#include <stdio.h>
#include <time.h>
int main(void) {
  int a, b;
  if (scanf("%d %d", &a, &b) != 2) return 1;
  while (clock() < ${cpuMs} * (CLOCKS_PER_SEC / 1000));
  printf("%d\\n", a + b);
}
`;
}

/** The files of a package with one test, and an accepted solution that takes `cpuMs`. */
export function timedSumFiles(cpuMs: number, podiumYaml = '', limitSeconds = 0.2): Record<string, string> {
  return {
    'problem.yaml': `problem_format_version: 2025-09\nname: Sum\nlimits: { time_limit: ${limitSeconds} }\n`,
    'podium.yaml': podiumYaml,
    'statement/problem.en.md': 'Print $a + b$.\n',
    'submissions/accepted/slow.c': slowSum(cpuMs),
    ...tests('data/secret/', 1),
  };
}
