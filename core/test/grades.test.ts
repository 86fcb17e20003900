import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import { scratchFolder } from '../../test/scratch.ts';
import {
  getAssignment,
  getGradebook,
  gradebookCsv,
  scaleInput,
  setScale,
  submit,
  updateEntrant,
  updateSubmission,
} from '../src/index.ts';
import { classFixture, DAY } from './class-fixture.ts';
import { minutesFromNow } from './contest-clock.ts';
import { refused } from './contest-fixture.ts';
import { dictate, judgeDictated } from './dictated.ts';

const site = classFixture();

/** Two subtasks of 50 points. */
async function withSubtasks() {
  const testSet = await site.sum();
  const members = ['1', '2'].map((name) => ({ ...testSet.root, name: `part${name}`, members: [name], points: '50' }));
  return { ...testSet, root: { ...testSet.root, members } };
}

async function withJury(rules, names = ['accepted/baseline.py', 'best.py']) {
  const testSet = await site.challenge(rules);
  const { program } = testSet.checker.checkers[0];
  const solutions = names.map((name) => ({ name, program, expected: 'accepted', permitted: ['AC'], required: [] }));
  return { ...testSet, jury: { ...testSet.jury, solutions, reference: 'best.py' } };
}

async function judgeJury(scores) {
  const waiting = await site.core.db.attempt.findMany({ where: { status: 'queued', jurySolution: { not: null } } });
  for (const { id, jurySolution } of waiting)
    await dictate(site.core, id, () => scores[jurySolution === 'best.py' ? 1 : 0]);
}

/** A group of `a`, `b` and `c`, with an assignment and a problem that share its slug. */
async function setUp(slug, testSet, fields = {}) {
  await site.addProblem(slug, testSet);
  await site.group(slug, ['a', 'b', 'c']);
  const path = await site.assign(slug, { problems: [slug], ...fields });
  return {
    path,
    scale: async () => (await getAssignment(site.core, site.teacher, path)).problems[0].scale,
    pick: (ends) => setScale(site.core, site.teacher, { ...path, problem: slug }, scaleInput.parse(ends)),
  };
}

describe('an exact problem', () => {
  test('takes the best of each subtask, and late work only ever raises the grade', async () => {
    const { a, b, c } = site;
    const { path } = await setUp('late', withSubtasks(), { latePercent: 20 });
    await site.send(a, 'late', [50, null]);
    await site.send(b, 'late', [50, null]);
    await site.pass('late', 61);
    await site.send(a, 'late', [null, 50]);
    await site.pass('late', 2 * DAY);
    await site.send(b, 'late', [50, 50]);
    await site.send(c, 'late', [50, null]);
    expect(await site.grades('late')).toEqual(['a 80 1 day late', 'b 50', 'c 20 3 days late']);
    await site.extend(path, 'b', -10);
    expect((await site.grades('late'))[1]).toBe('b 80 1 day late extension');
  });

  test('tells what is being judged, has failed or is unranked from a grade of 0', async () => {
    const { core, teacher, a, b, c } = site;
    await setUp('states', site.sum());
    await site.send(a, 'states', 'CE');
    await site.send(b, 'states', 'JE');
    const id = await site.queue(c, 'states', [50, 50]);
    expect(await site.grades('states')).toEqual(['a 0', 'b judge error', 'c being judged']);
    await site.answer(id, [50, 50]);
    expect((await site.grades('states'))[2]).toBe('c 100');
    await updateSubmission(core, teacher, id, { ignored: true });
    expect((await site.grades('states'))[2]).toBe('c nothing sent');
    await updateSubmission(core, teacher, id, { ignored: false });
    await updateEntrant(core, teacher, 'states', 'c', { ranked: false });
    expect((await site.grades('states'))[2]).toBe('c 0 unranked');
  });
});

test('outputs keep their best on each test, from before the deadline to after it', async () => {
  await setUp('outputs', { ...(await site.sum()), task: { kind: 'outputs' } }, { latePercent: 10 });
  const path = join(scratchFolder(), 'output');
  writeFileSync(path, '1');
  const send = async (scores) => {
    const files = ['1.out', '2.out'].map((name) => ({ name, path }));
    await site.answer((await submit(site.core, site.a, 'outputs', { outputs: { files } })).id, scores);
  };
  await send([50, null]);
  await site.pass('outputs', 61);
  await send([null, 50]);
  expect((await site.grades('outputs'))[0]).toBe('a 90 1 day late');
});

describe('a challenge', () => {
  test("runs from the baseline's total to the reference's, on the pupils' tests, and ends by itself", async () => {
    const { a, b, c } = site;
    const { scale, pick } = await setUp('higher', withJury({ ranking: 'relative' }));
    await site.send(a, 'higher', [10, 30, 0]);
    expect((await scale()).obstacle).toContain('The baseline has not been judged yet.');
    expect((await site.grades('higher'))[0]).toBe('a no scale yet');
    await judgeJury([
      [10, 10, 999],
      [50, 50, 999],
    ]);
    expect(await scale()).toMatchObject({ from: { score: '20' }, to: { score: '100' }, obstacle: null });
    await site.send(a, 'higher', [1, 1, 0]);
    await site.send(b, 'higher', [500, 500, 0]);
    await site.send(c, 'higher', [1, 1, 0]);
    await site.pass('higher', 61);
    expect(await site.grades('higher')).toEqual(['a 25', 'b 100', 'c 0']);
    expect(await site.core.db.contest.count({ where: { slug: 'higher', publishedAt: null } })).toBe(0);
    await pick({ from: 0, to: '120' });
    expect((await site.grades('higher'))[0]).toBe(`a 33.${'3'.repeat(30)}`);
  });

  test('keeps its grades when its tests change after the end, until someone gets more time', async () => {
    const { path, scale } = await setUp('renewed', withJury());
    await judgeJury([
      [0, 0, 0],
      [50, 50, 0],
    ]);
    await site.send(site.a, 'renewed', [20, 20, 0]);
    await site.pass('renewed', 61);
    await site.switchTo(site.addDraft('renewed', withJury()));
    expect((await site.grades('renewed'))[0]).toBe('a 40');
    expect((await getAssignment(site.core, site.teacher, path)).outdated).toBe(true);
    await site.extend(path, 'b', 60);
    await judgeJury([
      [20, 0, 0],
      [50, 50, 0],
    ]);
    await judgeDictated(site.core);
    expect((await scale()).from.score).toBe('20');
    expect((await site.grades('renewed'))[0]).toBe('a 25');
  });

  test('in which lower is better gives nothing for a total that failed tests have lowered', async () => {
    const rules = { objective: 'min', ranking: 'relative', onFailure: 'zero' };
    const { scale, pick } = await setUp('lower', withJury(rules, ['best.py']));
    await judgeJury([[], [10, 10, 10]]);
    expect((await scale()).obstacle).toBe('The problem has no baseline.');
    await refused(pick({ from: '15' }), 'invalid', 'full marks (20) must be lower than the total for none (15)');
    await pick({ from: '120' });
    await site.send(site.a, 'lower', [20, 25, 0]);
    await site.send(site.b, 'lower', [20, null, 0]);
    expect(await site.grades('lower')).toEqual(['a 75', 'b 0', 'c nothing sent']);
  });
});

test('the CSV file can be matched to the roster, and runs nothing in a spreadsheet', async () => {
  const { core, teacher, a, b } = site;
  const { id: groupId } = await site.group('export');
  await site.addProblem('second');
  await site.addProblem('third');
  await site.assign('export', { title: '=Week 1', problems: ['sum', 'second', 'third'] });
  await site.assign('export', { slug: 'later', title: 'Week 2', dueAt: minutesFromNow(DAY) });
  const describeAs = ({ id }, data) => core.db.enrolment.updateMany({ where: { groupId, userId: id }, data });
  await describeAs(a, { fullName: 'A, "First"', email: '1a@example.org', externalId: '20240001' });
  await describeAs(b, { fullName: '@Second', externalId: '007' });
  for (const problem of ['sum', 'second']) await site.send(a, problem, [50, 50], 'export');
  await site.send(a, 'sum', [50, null], 'later');
  await site.pass('export', 61);
  expect(parse(await gradebookCsv(core, teacher, 'export'), { bom: true })).toEqual([
    ['name', 'full name', 'email', 'id', "'=Week 1", 'Week 2', 'average', 'notes'],
    ['b', "'@Second", '', "'007", '', '', '0.00', "'=Week 1: nothing sent; Week 2: nothing sent"],
    ['a', 'A, "First"', '1a@example.org', '20240001', '66.67', '50.00', '66.67', ''],
  ]);
  await refused(gradebookCsv(core, a, 'export'), 'forbidden');
  expect((await getGradebook(core, a, 'export')).pupils).toMatchObject([{ name: 'a' }]);
});
