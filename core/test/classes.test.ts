import { describe, expect, test } from 'vitest';
import {
  addMembers,
  assignmentInput,
  closeJoinLink,
  createGroup,
  deleteGroup,
  getContest,
  getGradebook,
  getGroup,
  getInvitation,
  hasGroups,
  joinGroup,
  leaveGroup,
  listAssignments,
  listEntrants,
  listMembers,
  newAssignmentInput,
  removeMember,
  renameGroup,
  renewJoinLink,
  setAssignment,
  updateAssignment,
  withdrawExtension,
} from '../src/index.ts';
import { classFixture, DAY } from './class-fixture.ts';
import { minutesFromNow } from './contest-clock.ts';
import { refused } from './contest-fixture.ts';
import { addUser } from './harness.ts';

const site = classFixture();

const edit = (path, fields) =>
  updateAssignment(
    site.core,
    site.teacher,
    path,
    assignmentInput.parse({ title: 'Homework', problems: ['sum'], ...fields }),
  );

describe('a group', () => {
  test('is joined by its link, until that is renewed or turned off', async () => {
    const { core, teacher, a, b } = site;
    const { slug, joinCode } = await createGroup(core, teacher, { title: 'Année 9' });
    expect(slug).toMatch(/^annee-9-[0-9a-f]{8}$/);
    expect(await hasGroups(core, a)).toBe(false);
    expect(await getInvitation(core, null, joinCode)).toMatchObject({ title: 'Année 9', owner: 'teacher' });
    await Promise.all([joinGroup(core, a, joinCode), joinGroup(core, a, joinCode)]);
    expect(await getGroup(core, a, slug)).toMatchObject({ members: 1, enrolled: true, joinCode: null });
    expect(await hasGroups(core, a)).toBe(true);

    const renewed = await renewJoinLink(core, teacher, slug);
    await refused(joinGroup(core, b, joinCode), 'not-found', 'renewed or turned off');
    await closeJoinLink(core, teacher, slug);
    await refused(joinGroup(core, b, renewed.joinCode), 'not-found');
    await leaveGroup(core, a, slug);
    expect(await hasGroups(core, a)).toBe(false);
  });

  test('is unknown to all but its members and its manager', async () => {
    const { core, a, c, colleague } = site;
    await site.group('private');
    await site.assign('private');
    for (const outsider of [c, colleague]) {
      for (const read of [getGroup, listAssignments, getGradebook, getContest]) {
        await refused(read(core, outsider, 'private'), 'not-found');
      }
    }
    await refused(renameGroup(core, colleague, 'private', { title: 'Mine' }), 'not-found');
    await refused(listMembers(core, a, 'private'), 'forbidden');
    expect(await site.grades('private', a)).toEqual(['a nothing sent']);
    await refused(site.create('private', { problems: ['sum'] }), 'conflict', 'The slug private cannot be used.');
  });

  test('is deleted with its assignments, but never with work', async () => {
    for (const slug of ['unused', 'used']) await site.group(slug).then(() => site.assign(slug));
    await site.send(site.a, 'sum', [50, 50], 'used');
    await refused(deleteGroup(site.core, site.teacher, 'used'), 'conflict', '“Homework” has submissions');
    await deleteGroup(site.core, site.teacher, 'unused');
    await refused(getContest(site.core, site.teacher, 'unused'), 'not-found');
  });

  test('keeps the work of a member who is removed, and gives it back if they return', async () => {
    const { core, teacher, a } = site;
    await site.group('leavers');
    await site.assign('leavers');
    await site.send(a, 'sum', [50, null], 'leavers');
    for (const name of ['a', 'b']) await removeMember(core, teacher, 'leavers', name);
    await refused(getContest(core, a, 'leavers'), 'not-found');
    await refused(site.queue(a, 'sum', [50, 50], 'leavers'), 'not-found');
    expect((await getGradebook(core, teacher, 'leavers')).pupils).toMatchObject([
      { name: 'a', enrolled: false, grades: [{ grade: '50' }] },
    ]);
    await addMembers(core, teacher, 'leavers', ['A']);
    expect(await site.grades('leavers', a)).toEqual(['a 50']);
    expect(await listEntrants(core, teacher, 'leavers')).toHaveLength(1);
  });

  test('enters everyone who joins while an assignment is being set', async () => {
    const { joinCode } = await site.group('rush');
    const users = await Promise.all([1, 2, 3, 4, 5, 6].map((number) => addUser(site.core, `rush${number}`)));
    await Promise.all([...users.map((user) => joinGroup(site.core, user, joinCode)), site.assign('rush')]);
    expect(await listEntrants(site.core, site.teacher, 'rush')).toHaveLength(8);
  });
});

describe('an assignment', () => {
  test('is set for several groups or for none, and each has its own deadline and work', async () => {
    const { core, teacher, a, b } = site;
    await site.group('first', ['a']);
    await site.group('second', ['b']);
    await site.group('foreign', ['c'], site.colleague);
    const input = { title: 'Week 1', problems: ['sum'], dueAt: minutesFromNow(60) };
    const set = (alsoFor) => setAssignment(core, teacher, 'first', newAssignmentInput.parse({ ...input, alsoFor }));
    await refused(set(['second', 'foreign']), 'not-found');
    const [first, second] = await set(['second']);
    expect(await listAssignments(core, a, 'first')).toMatchObject([{ slug: first.assignment }]);
    await site.pass(first.assignment, 61);
    await refused(site.queue(a, 'sum', [50, 50], first.assignment), 'not-found');
    await refused(site.queue(a, 'sum', [50, 50], second.assignment), 'not-found');
    await site.send(b, 'sum', [50, 50], second.assignment);
    expect([await site.grades('first'), await site.grades('second')]).toEqual([['a nothing sent'], ['b 100']]);
  });

  test("that an admin sets is its teacher's, and hides its problems from pupils until the start", async () => {
    await site.group('soon');
    await site.assign('soon', { startsAt: minutesFromNow(30) }, site.core.admin);
    expect(await getContest(site.core, site.teacher, 'soon')).toMatchObject({ managed: true, rule: 'ioi' });
    expect(await listAssignments(site.core, site.a, 'soon')).toMatchObject([{ phase: 'upcoming', problems: [] }]);
  });

  test('refuses times that make no sense, and a mixture of kinds', async () => {
    await site.group('faulty');
    await site.addProblem('tour', site.challenge());
    await refused(
      site.assign('faulty', { problems: ['sum', 'tour'] }),
      'invalid',
      'tour is a challenge and sum is not',
    );
    await refused(site.assign('faulty', { dueAt: minutesFromNow(-1) }), 'invalid', 'after the start');
    await refused(site.assign('faulty', { endsAt: minutesFromNow(30) }), 'invalid', 'after the deadline');
  });

  test('stays sound when it is edited as a contest', async () => {
    await site.group('sound');
    await site.assign('sound', { latePercent: 30 });
    const [before] = await listAssignments(site.core, site.a, 'sound');
    expect(Date.parse(before.endsAt) - Date.parse(before.dueAt)).toBe(4 * DAY * 60_000);
    const faults = [
      { entry: 'open' },
      { hidesProblems: true },
      { rule: 'icpc' },
      { freezesAt: minutesFromNow(5) },
      { windowMinutes: 5 },
      { allowsVirtual: true },
      { endsAt: minutesFromNow(59) },
      { startsAt: minutesFromNow(61) },
    ];
    for (const fault of faults) await refused(site.edit('sound', fault), 'invalid', 'An assignment');
    await site.edit('sound', { submitWaitSeconds: 5 });
    expect(await listAssignments(site.core, site.a, 'sound')).toEqual([before]);
  });

  test('cannot be made to end before work that it has taken', async () => {
    await site.group('cut');
    const path = await site.assign('cut');
    await site.pass('cut', 30);
    await site.send(site.a, 'sum', [50, 50], 'cut');
    await refused(edit(path, { dueAt: minutesFromNow(-10) }), 'conflict', 'as one of a does');
    await edit(path, { dueAt: minutesFromNow(-10), latePercent: 25 });
    expect(await site.grades('cut')).toEqual(['a 75 1 day late', 'b nothing sent']);
  });
});

describe('an extension', () => {
  test('after the end lets in that pupil alone, even one who joined later, and can be taken back', async () => {
    const { core, teacher, a, c } = site;
    await site.group('over');
    const path = await site.assign('over');
    await site.send(a, 'sum', [50, null], 'over');
    await site.pass('over', DAY);
    await addMembers(core, teacher, 'over', ['c']);
    expect((await getContest(core, c, 'over')).phase).toBe('published');

    await site.extend(path, 'c', 60);
    await site.pass('over', 1);
    await site.send(c, 'sum', [50, 50], 'over');
    await refused(site.queue(a, 'sum', [50, 50], 'over'), 'conflict', 'has ended');
    await site.pass('over', 60);
    expect((await getContest(core, c, 'over')).phase).toBe('published');
    expect(await site.grades('over')).toEqual(['a 50', 'b nothing sent', 'c 100 extension']);
    expect(await site.practice('sum')).toEqual([]);

    await withdrawExtension(core, teacher, { ...path, name: 'c' });
    expect(await site.grades('over')).toEqual(['a 50', 'b nothing sent', 'c too late']);
    await edit(path, { dueAt: minutesFromNow(60) });
    expect(await site.grades('over')).toEqual(['a 50', 'b nothing sent', 'c 100']);
  });

  test('never leaves a pupil with less time than the others', async () => {
    await site.group('overtaken');
    const path = await site.assign('overtaken', { latePercent: 50 });
    await refused(site.extend(path, 'a', 30), 'invalid', "past the assignment's deadline");
    await site.extend(path, 'a', 120);
    await site.extend(path, 'b', DAY);
    await edit(path, { dueAt: minutesFromNow(180) });
    const { assignments, pupils } = await getGradebook(site.core, site.teacher, 'overtaken');
    const [a, b] = pupils.map(({ grades }) => grades[0]);
    expect(a).toMatchObject({ extended: false, dueAt: assignments[0].dueAt });
    expect(b).toMatchObject({ extended: true, endsAt: b.dueAt });
  });
});
