import { readFile } from 'node:fs/promises';
import { submit, updateUser } from '@podium/core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { minutesFromNow, passMinutes } from '../../../core/test/contest-clock.ts';
import { judged } from '../../../core/test/harness.ts';
import { needs } from '../../../test/needs.ts';
import { sumPackage } from '../../../test/sum-problem.ts';
import { startWorker } from '../../worker/src/index.ts';
import { follow, logIn, openBrowser, press, review, rowsBecome, submitInBrowser, textFile } from './browser.ts';
import { PASSWORD, startSite } from './site.ts';

const DAY = 24 * 60;

const BY_COLUMNS = `def add_digits(first, second):
    digits, carry = [], 0
    while first or second or carry:
        carry += (int(first.pop()) if first else 0) + (int(second.pop()) if second else 0)
        digits.append(str(carry % 10))
        carry //= 10
    return ''.join(reversed(digits))

left, right = (list(word) for word in input().split())
print(add_digits(left, right))
`;

/** The same with other names, a comment and another layout. */
const DISGUISED = `# My own work\n${BY_COLUMNS}`
  .replaceAll('    ', '\t')
  .replace(/\b(add_digits|first|second|digits|carry|left|right)\b/g, (name) => `my${name.length}${name[0]}`);

const HALF_RIGHT = 'a, b = map(int, input().split())\nprint(a + b if a < 2 else 0)\n';
const PLAIN = 'print(sum(map(int, input().split())))\n';

const ROSTER = [
  'First name,Last name,ID number,Email address',
  'Pupil,One,101,one@school.test',
  'Pupil,Two,102,two@school.test',
  'Pupil,Three,103,three@school.test',
].join('\r\n');

describe.runIf(needs('chromium'))('a class in a browser', () => {
  let site;
  let worker;
  let browser;
  beforeAll(async () => {
    site = await startSite();
    worker = await startWorker(site.core);
    browser = await openBrowser(site);
  });
  afterAll(async () => {
    await worker.close();
    await browser.close().finally(site.close);
  });

  async function send(name, source) {
    const user = await site.core.db.user.findFirstOrThrow({ where: { name } });
    await judged(site.core, user, (await submit(site.core, user, 'sum', { language: 'python', source })).id);
  }

  const onTheWall = (minutes) => minutesFromNow(minutes).slice(0, 16);

  async function makeGroup(teacher, title) {
    await teacher.goto('/admin/groups');
    await teacher.getByLabel('Title').fill(title);
    await press(teacher, 'Create');
    await teacher.waitForURL(/members$/);
    return teacher.url().split('/').at(-2);
  }

  test('a teacher who is no admin sets homework for two groups, extends it, finds a copy and exports grades', async () => {
    const teacher = await browser.tab(await site.register('teacher'), { timezoneId: 'UTC' });
    await updateUser(site.core, site.admin, 'teacher', { role: 'organiser' });

    await teacher.goto('/admin');
    await follow(teacher, 'Problems');
    await teacher.getByLabel('Package').setInputFiles({ ...textFile('sum.zip', ''), buffer: await sumPackage(2) });
    await teacher.getByLabel('Keep it hidden').check();
    await press(teacher, 'Import');
    await teacher.getByText('Published', { exact: true }).first().waitFor();

    // One group comes from a roster, and the other joins by its link.
    const morning = await makeGroup(teacher, 'Morning');
    await teacher.getByLabel('File').setInputFiles(textFile('participants.csv', ROSTER));
    await press(teacher, 'Import');
    const slipOf = (holder) => teacher.locator('.slips li', { hasText: holder }).locator('dd');
    await slipOf('Pupil One').first().waitFor();
    const [[, one, password], [, two], [, three]] = await Promise.all(
      ['One', 'Two', 'Three'].map((number) => slipOf(`Pupil ${number}`).allInnerTexts()),
    );
    await review(teacher, 'class-roster');

    const evening = await makeGroup(teacher, 'Evening');
    const joiner = await browser.tab();
    await joiner.goto(await teacher.locator('pre').innerText());
    await review(joiner, 'class-invitation');
    await follow(joiner, 'Create an account');
    await joiner.getByLabel('Name').fill('joiner');
    await joiner.getByLabel('Password').fill(PASSWORD);
    await joiner.locator('main').getByRole('button').click();
    await press(joiner, 'Join the group');
    await joiner.waitForURL(`/groups/${evening}`);

    await teacher.goto(`/admin/groups/${morning}`);
    await follow(teacher, 'New assignment');
    await teacher.getByLabel('Title').fill('Long addition');
    await teacher.getByLabel('Problems', { exact: true }).fill('sum');
    await teacher.getByLabel('Deadline').fill(onTheWall(DAY));
    await teacher.getByLabel('Evening').check();
    await teacher.getByText('Late work', { exact: true }).click();
    await teacher.getByLabel('Penalty for each day begun').fill('10');
    await review(teacher, 'class-new-assignment');
    await press(teacher, 'Set the assignment');
    await teacher.getByText('The assignment is set for 2 groups.').waitFor();
    const homework = teacher.url().split('/').at(-1);
    expect((await joiner.goto(`/contests/${homework}`)).status()).toBe(404);

    const pupil = await browser.tab();
    await logIn(pupil, one, password);
    await submitInBrowser(pupil, 'sum', 'sum.py', BY_COLUMNS);
    await send('joiner', HALF_RIGHT);

    // An hour after the deadline, one pupil has an extension and another does not.
    await passMinutes(site.core, homework, DAY + 60);
    await teacher.reload();
    await teacher.getByLabel('Pupil').selectOption(two);
    await teacher.getByLabel('New deadline', { exact: true }).fill(onTheWall(DAY));
    await press(teacher, 'Grant the extension');
    await teacher.getByRole('button', { name: 'Take back' }).waitFor();
    await send(two, PLAIN);
    await send(three, DISGUISED);
    await teacher.getByText('1 day late').waitFor();
    await review(teacher, 'class-assignment');

    await follow(teacher, 'Similar sources');
    await rowsBecome(teacher, [new RegExp(`${one}.*${three}.*100%|100%.*${one}.*${three}`)]);
    await review(teacher, 'class-similar');
    await follow(teacher, 'Compare');
    await teacher.locator('mark', { hasText: 'my10a' }).first().waitFor();
    await review(teacher, 'class-pair');

    const exported = async (group) => {
      await teacher.goto(`/admin/groups/${group}/grades`);
      const [download] = await Promise.all([teacher.waitForEvent('download'), follow(teacher, 'Export CSV')]);
      return (await readFile(await download.path(), 'utf8')).trim().split('\r\n');
    };
    const heading = 'name,full name,email,id,Long addition,average,notes';
    expect(await exported(evening)).toEqual([heading, 'joiner,,,,50.00,,']);
    expect(await exported(morning)).toEqual([
      heading,
      `${one},Pupil One,one@school.test,101,100.00,100.00,`,
      `${three},Pupil Three,three@school.test,103,90.00,90.00,Long addition: 1 day late`,
      `${two},Pupil Two,two@school.test,102,100.00,,Long addition: extension`,
    ]);
    await review(teacher, 'class-grades');

    await pupil.getByRole('link', { name: 'Groups' }).click();
    await pupil.getByText('Morning').first().click();
    await pupil.getByText('Your average so far').waitFor();
    expect(await pupil.locator('main').innerText()).not.toContain('Pupil Three');
    await review(pupil, 'class-pupil');
    expect((await teacher.goto('/admin/users')).status()).toBe(403);
  });
});
