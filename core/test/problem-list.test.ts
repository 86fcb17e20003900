import { beforeAll, describe, expect, test } from 'vitest';
import {
  contestInput,
  createContest,
  enterVirtually,
  getEditorial,
  getProblem,
  joinContest,
  listProblemNames,
  listProblems,
  listTags,
  problemQuery,
  publishContest,
  removeEditorial,
  setEditorial,
  setTags,
} from '../src/index.ts';
import { minutesFromNow, passMinutes } from './contest-clock.ts';
import { contestFixture, refused } from './contest-fixture.ts';
import { addUser } from './harness.ts';

const site = contestFixture();

const list = (viewer, query) => listProblems(site.core, viewer, problemQuery.parse(query));
const slugs = async (viewer, query) => (await list(viewer, query)).items.map(({ slug }) => slug).join(' ');
const change = (slug, data) => site.core.db.problem.update({ where: { slug }, data });

describe('searching', () => {
  beforeAll(async () => {
    const titles = { p1: 'Zoë’s Walk 10', p2: 'apples', p3: 'Bananas', p4: 'Zoë’s Walk 9', p5: '100% (a+b)' };
    for (const [slug, title] of Object.entries(titles)) {
      await site.addProblem(slug);
      await change(slug, { title });
    }
    await change('p3', { hidden: true, tags: ['trees', 'secret'] });
    await change('p2', { source: 'Spring Round' });
    await setTags(site.core, site.core.admin, 'p1', { tags: [' Trees,greedy ', 'trees'] });
    await setTags(site.core, site.core.admin, 'p4', { tags: ['trees'] });
    await site.send(site.a, 'p4', [50, 50]);
    await site.send(site.b, 'p4', [50, 50]);
    await site.send(site.a, 'p2', [50, null]);
    await site.send(site.b, 'p5', [50, 50]);
  });

  test.each([
    [{}, 'p1 p2 p4 p5'],
    [{ search: 'WALK zoe' }, 'p1 p4'],
    [{ search: 'spring' }, 'p2'],
    [{ search: 'greed' }, 'p1'],
    [{ search: '% (a+' }, 'p5'],
    [{ search: 'bananas' }, ''],
    [{ tag: 'Trees' }, 'p1 p4'],
    [{ tag: 'trees,greedy' }, 'p1'],
    [{ tag: 'tree' }, ''],
    [{ solved: 'true' }, 'p4'],
    [{ solved: 'false', tag: 'trees' }, 'p1'],
    [{ tried: 'true' }, 'p2 p4'],
    [{ managed: 'true' }, ''],
    [{ sort: 'newest' }, 'p5 p4 p2 p1'],
    [{ sort: 'title' }, 'p5 p2 p4 p1'],
    [{ sort: 'entrants' }, 'p4 p2 p5 p1'],
  ])('%j lists %j, on one page or on many', async (query, expected) => {
    expect(await slugs(site.a, query)).toBe(expected);
    const paged = [];
    let cursor;
    while (cursor !== null) {
      const { items, next } = await list(site.a, { ...query, limit: 1, cursor });
      paged.push(...items.map(({ slug }) => slug));
      cursor = next;
    }
    expect(paged.join(' ')).toBe(expected);
  });

  test('a hidden problem and its tags are only for its managers, and a visitor has solved nothing', async () => {
    expect(await listTags(site.core, null)).toEqual([
      { tag: 'greedy', problems: 1 },
      { tag: 'trees', problems: 2 },
    ]);
    expect(await listTags(site.core, site.core.admin)).toContainEqual({ tag: 'trees', problems: 3 });
    expect(await slugs(site.core.admin, { tag: 'secret', managed: 'true' })).toBe('p3');
    expect((await listProblemNames(site.core, site.a)).map(({ slug }) => slug)).toEqual(['p1', 'p2', 'p4', 'p5']);
    await refused(list(null, { solved: 'true' }), 'unauthenticated');
  });

  test('partial marks, an ignored submission and a result on old tests solve nothing', async () => {
    const solved = () => slugs(site.c, { solved: 'true' });
    await site.send(site.c, 'p1', [50, 25]);
    expect(await solved()).toBe('');
    const id = await site.send(site.c, 'p1', [50, 50]);
    await site.send(site.c, 'p2', [50, 50]);
    expect(await solved()).toBe('p1 p2');
    await site.core.db.submission.update({ where: { id }, data: { ignored: true } });
    await site.switchTo(site.addDraft('p2'));
    expect(await solved()).toBe('');
  });
});

describe('tags and the editorial', () => {
  let teacher;
  beforeAll(async () => {
    teacher = await addUser(site.core, 'teacher', 'organiser');
  });

  async function addHinted(slug) {
    await site.addProblem(slug);
    await setTags(site.core, site.core.admin, slug, { tags: [`hint-${slug}`] });
    await setEditorial(site.core, site.core.admin, slug, { text: 'Add them.' });
  }

  /** Who of `a`, `b` and a visitor sees them. Every way to see them must agree. */
  async function readersOf(slug) {
    const [readers, tag] = [[], `hint-${slug}`];
    for (const viewer of [site.a, site.b, null]) {
      const problem = await getProblem(site.core, viewer, slug).catch(() => null);
      const [row] = (await list(viewer, { search: slug })).items;
      expect(row?.slug).toBe(problem?.slug);
      const ways = [
        problem?.hasEditorial,
        problem?.tags.length,
        row?.hasEditorial,
        row?.tags.length,
        await getEditorial(site.core, viewer, slug).catch(() => null),
        await slugs(viewer, { tag }),
        await slugs(viewer, { search: tag }),
        (await listTags(site.core, viewer)).some((one) => one.tag === tag),
      ].map(Boolean);
      expect(ways).toEqual(ways.map(() => ways[0]));
      if (ways[0]) readers.push(viewer?.name ?? 'visitor');
    }
    return readers.join(' ');
  }

  const ALL = 'a b visitor';
  const LATER = () => ({ startsAt: minutesFromNow(10), endsAt: minutesFromNow(20), hidesProblems: false });

  test('a contest that holds the problem hides them until it is published, and then from a virtual entrant', async () => {
    await addHinted('held');
    expect(await readersOf('held')).toBe(ALL);
    await site.send(site.b, 'held', [50, 50]);
    await site.create('held');
    await site.send(site.a, 'held', [50, 50]);
    const solvedBy = (user) => slugs(user, { search: 'held', solved: 'true' });
    expect([await solvedBy(site.a), await solvedBy(site.b)]).toEqual(['held', '']);
    expect(await readersOf('held')).toBe('');
    expect(await getEditorial(site.core, site.core.admin, 'held')).toEqual({ text: 'Add them.' });
    await passMinutes(site.core, 'held', 101);
    expect(await readersOf('held')).toBe('');
    await publishContest(site.core, site.core.admin, 'held');
    expect(await readersOf('held')).toBe(ALL);
    await enterVirtually(site.core, site.b, 'held');
    expect(await readersOf('held')).toBe('a visitor');
    await passMinutes(site.core, 'held', 102);
    expect(await readersOf('held')).toBe(ALL);
  });

  test('a contest of the problem’s manager hides them from all, from its start to its last end', async () => {
    await addHinted('own');
    await site.create('own', LATER());
    await joinContest(site.core, site.a, 'own');
    await site.core.db.entrant.updateMany({ where: { contest: { slug: 'own' } }, data: { extraMinutes: 10 } });
    const seen = [];
    for (const minutes of [0, 11, 10, 10]) {
      await passMinutes(site.core, 'own', minutes);
      seen.push(await readersOf('own'));
    }
    expect(seen).toEqual([ALL, '', '', ALL]);
  });

  test('the contest of another organiser hides them only from its entrants', async () => {
    await addHinted('lent');
    const input = contestInput.parse({ slug: 'lent', title: 'Lent', rule: 'icpc', problems: ['lent'], ...LATER() });
    await createContest(site.core, teacher, input);
    await joinContest(site.core, site.a, 'lent');
    expect(await readersOf('lent')).toBe(ALL);
    await passMinutes(site.core, 'lent', 11);
    expect(await readersOf('lent')).toBe('b visitor');
  });

  test('an assignment hides them only from its group, and its results show only to their author', async () => {
    await addHinted('homework');
    await site.create('homework', { hidesProblems: false });
    await joinContest(site.core, site.a, 'homework');
    const { id: groupId } = await site.core.db.group.create({ data: { slug: 'class', title: 'Class' } });
    await site.core.db.contest.update({ where: { slug: 'homework' }, data: { groupId, entry: 'invited' } });
    const asOutsider = () => list(site.b, { sort: 'entrants' });
    const before = await asOutsider();
    await site.send(site.a, 'homework', [50, 50]);
    expect(await readersOf('homework')).toBe('b visitor');
    expect((await list(site.a, { search: 'homework' })).items).toMatchObject([{ solved: true, entrants: 0 }]);
    expect(await asOutsider()).toEqual(before);

    await change('homework', { hidden: true });
    expect([await slugs(site.a, { search: 'homework' }), await readersOf('homework')]).toEqual(['homework', '']);
  });

  test('only the problem’s managers edit them, within limits, and each edit is recorded', async () => {
    const { core } = site;
    await addHinted('edited');
    await refused(setEditorial(core, teacher, 'edited', { text: 'Mine.' }), 'not-found');
    await refused(setTags(core, site.a, 'edited', { tags: [] }), 'forbidden');
    await change('edited', { ownerId: teacher.id });
    await refused(setTags(core, teacher, 'edited', { tags: ['x'.repeat(41)] }), 'invalid', '40 characters');
    await refused(setTags(core, teacher, 'edited', { tags: [...'abcdefghijklmnopqrstu'] }), 'invalid', 'at most 20');
    await removeEditorial(core, teacher, 'edited');
    await refused(removeEditorial(core, teacher, 'edited'), 'not-found');
    expect(await getProblem(core, null, 'edited')).toMatchObject({ hasEditorial: false, tags: ['hint-edited'] });
    const actions = await core.db.adminAction.findMany({ where: { subject: 'edited' }, orderBy: { id: 'asc' } });
    expect(actions.map(({ action }) => action)).toEqual([
      "set a problem's tags",
      'wrote an editorial',
      'removed an editorial',
    ]);
  });
});
