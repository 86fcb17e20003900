import type { TestSetView } from '@podium/core';
import { TEST_ROLES } from '@podium/judge';
import { countOf, printTable } from '../local/table.ts';

const LISTED_TESTS = 40;
const LISTED_FILES = 30;

function printTests(tests: TestSetView['tests']): void {
  const rows = tests.slice(0, LISTED_TESTS).map(({ name, role, group, points, inputFile, answerFile }) => {
    return [name, role, group ?? '', points ?? '', inputFile ?? '', answerFile ?? ''];
  });
  const titles = ['Test', 'Role', 'Group', 'Points', 'Input', 'Answer'];
  printTable(
    titles.map((title) => ({ title, right: title === 'Points' })),
    rows,
  );
  if (tests.length > rows.length) console.log(`and ${tests.length - rows.length} more, which --json lists.`);
}

/** A line that names the files and keys which had no effect, if there are any. */
export function describeIgnored(ignored: string[]): string[] {
  const rest = ignored.length > LISTED_FILES ? ` and ${ignored.length - LISTED_FILES} more` : '';
  return ignored.length > 0 ? [`Ignored: ${ignored.slice(0, LISTED_FILES).join(', ')}${rest}.`] : [];
}

/** What the server understood of an upload. */
export function printTestSet({ tests, groups, limits, programs, ignoredFiles, warnings }: TestSetView): void {
  printTests(tests);
  const roles = TEST_ROLES.map((role) => ({ role, count: tests.filter((test) => test.role === role).length }));
  const counts = roles.flatMap(({ role, count }) => (count > 0 ? `${count} ${role}` : []));
  console.log(`\n${countOf(tests.length, 'test')}: ${counts.join(', ')}.`);
  for (const { name, aggregate, members, points, requires } of groups) {
    const worth = points === null ? '' : `, ${points} points`;
    const after = requires.length > 0 ? `, after ${requires.join(' and ')}` : '';
    console.log(`Group ${name}: ${aggregate} of ${members}${worth}${after}.`);
  }
  console.log(`Limits: ${limits.timeMs} ms, ${limits.memoryMiB} MiB. Checker: ${programs.checker}.`);
  for (const line of describeIgnored(ignoredFiles)) console.log(line);
  for (const warning of warnings) console.log(`Note: ${warning}`);
}

export function printState({ id, problem, version, state, publishWhenReady }: TestSetView): void {
  const subject = `Test set ${id} (${problem}, version ${version})`;
  if (state === 'draft') console.log(`${subject} is a draft. To use it: podium publish ${id}`);
  else if (state === 'preparing' && publishWhenReady) console.log(`${subject} will be published once it is prepared.`);
  else console.log(`${subject} is ${state === 'preparing' ? 'being prepared' : state}.`);
}
