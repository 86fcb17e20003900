import { createHash } from 'node:crypto';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { execa } from 'execa';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { PODIUM } from '../../../test/podium-process.ts';

const folder = mkdtempSync(join(tmpdir(), 'podium-local-'));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

async function podium(line: string, input = '') {
  const env = { PODIUM_CACHE_DIR: join(folder, 'cache') };
  const run = await execa(PODIUM[0], [PODIUM[1], ...line.split(' ')], { cwd: folder, env, input, reject: false });
  return { status: run.exitCode, out: run.stdout, errors: run.stderr, json: () => JSON.parse(run.stdout) };
}

const write = (name: string, content: string | Buffer) => writeFileSync(join(folder, name), content);
const contentOf = (name: string) => readFileSync(join(folder, name), 'utf8');

beforeAll(async () => {
  await Promise.all([podium('new pair'), podium('new loads --challenge')]);
  write('one-lorry.c', '#include <stdio.h>\nint main() { int n; scanf("%d", &n); while (n--) puts("1"); }');
  write(
    'in-turn.c',
    '#include <stdio.h>\nint main() { int n, k; scanf("%d %d", &n, &k); while (n--) printf("%d\\n", n % k + 1); }',
  );
});

describe('a new exact problem', () => {
  test('verifies', async () => {
    const { status, json } = await podium('verify pair --json');
    expect(json()).toMatchObject({
      ok: true,
      solutions: [
        { name: 'accepted/sorted.ts', expected: 'accepted', verdict: 'AC', score: '100', ok: true },
        { name: 'wrong_answer/first-two.js', expected: 'wrong_answer', verdict: 'WA', score: '25', ok: true },
      ],
    });
    expect(status).toBe(0);
  });

  test('is solved and checked on any input, however it was saved', async () => {
    write('input.txt', Buffer.from('\ufeff3\r\n10 50 11', 'utf16le'));
    write('wrong.txt', '1 2');
    expect(await podium('solve pair', '3\n10 50 11\n')).toMatchObject({ status: 0, out: '1 3' });
    const { status, json } = await podium('check pair input.txt wrong.txt --json');
    expect([status, json()]).toEqual([
      1,
      { verdict: 'WA', score: '0', message: expect.stringContaining('differ by 40') },
    ]);
  });

  test('shows a failed run as a table', async () => {
    const { status, out } = await podium('run pair one-lorry.c');
    expect(out).toMatch(/^03 +WA +\d+ ms .* 0 +the two positions are the same$/m);
    expect([status, out.split('\n').at(-1)]).toEqual([1, 'Wrong answer. Score: 0 of 100.']);
  });
});

describe('a new challenge', () => {
  test('is prepared once, scored as the sum of its tests, and exported to the same result', async () => {
    expect((await podium('generate loads --out tests --pins loads/tests.sha256')).status).toBe(0);
    const inputs = ['01', '02', '03', '04'].map((name) => contentOf(`tests/${name}.in`));
    const total = inputs
      .flatMap((text) => text.split('\n')[1].split(' '))
      .reduce((sum, weight) => sum + Number(weight), 0);
    expect(contentOf('loads/tests.sha256')).toContain(
      `${createHash('sha256').update(inputs[0]).digest('hex')}  01.in\n`,
    );

    expect((await podium('export loads')).errors).toContain('lower score is better');
    const again = await podium('run loads one-lorry.c --json');
    expect(again.json()).toMatchObject({ status: 'done', verdict: 'AC', score: `${total}` });
    expect([again.status, again.errors.includes('Preparing')]).toEqual([0, false]);
    expect(readFileSync(join(again.json().pictures, '01.svg'), 'utf8')).toContain('<svg');
    expect((await podium('run loads.zip one-lorry.c --json')).json().score).toBe(`${total}`);
  });

  test('is run on seeds, against the best earlier run', async () => {
    const first = (await podium('run loads one-lorry.c --seeds 1-2 --json')).json();
    expect(first.tests).toMatchObject([
      { name: 'seed-1', best: null },
      { name: 'seed-2', best: null },
    ]);
    const second = await podium('run loads in-turn.c --seeds 2,3 --pictures drawn');
    expect(second.out).toMatch(/^seed-2 .* new \d{3,}\.\d\d%$/m);
    expect(second.out).toContain('1 better, 0 equal, 0 worse');
    expect(readdirSync(join(folder, 'drawn'))).toEqual(['seed-2.svg', 'seed-3.svg']);
  });

  test('does not verify once its inputs differ from the pinned ones', async () => {
    write('loads/tests.sha256', `${'0'.repeat(64)}  02.in\n`);
    const { status, out } = await podium('verify loads');
    expect(out).toMatch(/heaviest-first.ts +AC .* as expected.*differs from tests.sha256 for 02.\nNot verified/s);
    expect(status).toBe(1);
  });
});

test.each([
  ['run nothing one-lorry.c', 'There is no package at nothing'],
  ['run pair pair/problem.yaml', 'does not tell its language'],
  ['new pair', 'is not empty'],
])('%s cannot be done: %s', async (line, words) => {
  expect(await podium(line)).toMatchObject({ status: 2, out: '', errors: expect.stringContaining(words) });
});
