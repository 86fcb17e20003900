import { mkdirSync, readdirSync, readFileSync, symlinkSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { describe, expect, test } from 'vitest';
import { ZipFile } from 'yazl';
import { readProcess } from '../../../test/podium-process.ts';
import { freePort } from '../../../test/ports.ts';
import { multipart } from '../src/client/multipart.ts';
import { partsOf } from '../src/client/packing.ts';
import { standIn, terminal } from './client.ts';

const ESCAPES = 'a\x1b]0;title\x07\x9b2J\r\u202ez';
const OBEYED = /(?!\n)[\p{Cc}\u202e]/u;

const talkingTo = (url: string) => terminal({ PODIUM_URL: url, PODIUM_TOKEN: 'token' });

test('no control character from a server reaches the terminal, and JSON loses none', async () => {
  const submission = {
    ...{ id: 1, status: 'done', verdict: 'JE', score: ESCAPES, kind: 'exact', compileMessage: ESCAPES, testCount: 1 },
    groups: [{ name: ESCAPES, verdict: 'WA', score: ESCAPES, points: null }],
    tests: [{ name: ESCAPES, verdict: 'WA', score: null, ratio: null, timeMs: 1, memoryKiB: 1, message: ESCAPES }],
  };
  const { podium, write } = talkingTo(
    await standIn(({ url = '' }, response) => {
      if (url.endsWith('.csv')) response.end(ESCAPES);
      else if (url.endsWith('/rejudges')) response.writeHead(409).end(JSON.stringify({ detail: ESCAPES }));
      else response.end(JSON.stringify(submission));
    }),
  );
  write({ 'a.c': 'int main;' });
  for (const args of [['submit', 'p', 'a.c'], ['leaderboard', '--csv'], ['rejudge']]) {
    const { stdout, stderr } = await podium(args);
    expect(stdout + stderr).toContain(']0;title');
    expect(stdout + stderr).not.toMatch(OBEYED);
  }
  const { stdout, exitCode } = await podium(['submit', 'p', 'a.c', '--json']);
  expect(stdout).not.toMatch(OBEYED);
  expect([exitCode, JSON.parse(stdout)]).toEqual([2, submission]);
});

test('a server that stays away ends the wait', async () => {
  const url = `http://127.0.0.1:${await freePort()}`;
  const { podium, write } = talkingTo(url);
  write({ 'a.c': 'int main;' });
  const { exitCode, stderr } = await podium(['submit', 'p', 'a.c', '--patience', '0']);
  expect([exitCode, stderr]).toEqual([2, `${url} cannot be reached (ECONNREFUSED).`]);
});

describe('download', () => {
  /** The library will not write a path that climbs, so the name is put in afterwards. */
  async function serving(name: string) {
    const zip = new ZipFile();
    const placeholder = 'x'.repeat(name.length);
    for (const entry of ['1.in', placeholder]) zip.addBuffer(Buffer.from('new'), entry);
    zip.end();
    const bytes = (await buffer(zip.outputStream)).toString('latin1').replaceAll(placeholder, name);
    return talkingTo(await standIn((_, response) => response.end(bytes, 'latin1')));
  }

  test.each([
    ['../outside.in', 'leaves the archive'],
    ['solution.cpp', 'is not a test'],
  ])('saves nothing if a file is named %s', async (name, cause) => {
    const { podium, folder } = await serving(name);
    const { exitCode, stderr } = await podium(['download', 'p']);
    expect([exitCode, stderr, readdirSync(folder)]).toEqual([2, expect.stringContaining(cause), []]);
  });

  test('replaces a link, and not what it points to', async () => {
    const { podium, folder, write } = await serving('1.ans');
    write({ 'notes.txt': 'mine' });
    mkdirSync(join(folder, 'p'));
    symlinkSync('../notes.txt', join(folder, 'p/1.in'));
    await podium(['download', 'p']);
    expect(['notes.txt', 'p/1.in'].map((name) => readFileSync(join(folder, name), 'utf8'))).toEqual(['mine', 'new']);
  });
});

describe('an upload', () => {
  test('holds less in memory than it sends, and stops at a refusal', async () => {
    const MIB = 2 ** 20;
    let peakKiB = 0;
    const { podium, folder, write } = talkingTo(
      await standIn((asked, response) => {
        if (asked.method === 'GET') return void response.end('{}');
        let received = 0;
        asked.on('data', (chunk) => {
          received += chunk.length;
          if (received < 256 * MIB || response.headersSent) return;
          peakKiB = Number(/VmHWM:\s+(\d+)/.exec(readProcess(Number(running.pid), 'status'))?.[1]);
          response.writeHead(413).end('{"detail": "That is enough."}');
        });
      }),
    );
    write({ 'tests/1.in': '' });
    truncateSync(join(folder, 'tests/1.in'), 1024 * MIB);
    const running = podium(['upload', 'p', 'tests']);
    expect((await running).stderr).toMatch(/That is enough\.$/);
    expect(peakKiB / 1024).toBeLessThan(256);
  });

  test('has the length that it declares, with a long directory', async () => {
    const { folder, write } = terminal();
    write(Object.fromEntries(Array.from({ length: 300 }, (_, n) => [`t/${'é'.repeat(110)}${n}.in`, `${n}`])));
    const body = multipart({ slug: 'é' }, await partsOf([join(folder, 't')]));
    expect((await buffer(body.content() as AsyncIterable<Uint8Array>)).length).toBe(body.size);
  });

  test.each(['t', 't/1.in'])('of %s fails if a file changes meanwhile', async (name) => {
    const { folder, write } = terminal();
    write({ 't/0.in': 'x'.repeat(1 << 20), 't/1.in': '1' });
    const body = multipart({}, await partsOf([join(folder, name)]));
    write({ 't/1.in': '12' });
    await expect(buffer(body.content() as AsyncIterable<Uint8Array>)).rejects.toThrow(/changed|cannot be read/);
  });
});
