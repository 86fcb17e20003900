import { once } from 'node:events';
import { connect } from 'node:net';
import { pipeline } from 'node:stream/promises';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { until } from '../../../test/until.ts';
import { addProblems } from './problems.ts';
import { type Site, startSite } from './site.ts';

/** More than the kernel's buffers hold. */
const FILLER = Buffer.alloc(24 << 20, 'a');
const SUBMIT = '/api/v1/problems/sum/submissions';
const FILE_PART = '--B\r\nContent-Disposition: form-data; name="file"; filename="a.c"\r\n\r\n';
const CHUNKED = { 'Transfer-Encoding': 'chunked' };

let site: Site;
beforeAll(async () => {
  site = await startSite({ workerToken: 'the token of the workers' });
  await addProblems(site.core);
});
afterAll(() => site.close());

function begin(line: string, headers: object) {
  const socket = connect({ host: '127.0.0.1', port: Number(new URL(site.url).port), allowHalfOpen: true });
  onTestFinished(() => void socket.destroy());
  const all = { Host: 'site', Authorization: `Bearer ${site.admin.token}`, ...headers };
  const lines = Object.entries(all).map(([name, value]) => `${name}: ${value}\r\n`);
  socket.on('error', () => {}).write(`${line}\r\n${lines.join('')}\r\n`);
  return socket;
}

const nextStatus = async (socket) => Number(String((await once(socket, 'data'))[0]).split(' ')[1]);
const chunk = (bytes: Buffer) =>
  Buffer.concat([Buffer.from(`${bytes.length.toString(16)}\r\n`), bytes, Buffer.from('\r\n')]);

const REFUSED = [
  ['JSON', `POST ${SUBMIT}`, { 'Content-Type': 'application/json' }, 413],
  ['a file', `POST ${SUBMIT}`, { 'Content-Type': 'multipart/form-data; boundary=B' }, 413],
  ['a form', 'POST /problems/sum/submit', { 'Content-Type': 'application/x-www-form-urlencoded' }, 413],
  ['a wrong token', `POST ${SUBMIT}`, { Authorization: 'Bearer wrong' }, 401],
  ['a wrong address', 'POST /nowhere', {}, 404],
  ['a blob from a stranger', 'PUT /internal/blobs/0', {}, 401],
] as const;

const MANNERS = [
  ['keeps its connection', 'HTTP/1.1', {}],
  ['closes it', 'HTTP/1.1', { Connection: 'close' }],
  ['sends chunks', 'HTTP/1.1', { Connection: 'close', ...CHUNKED }],
  ['does not wait for 100 Continue', 'HTTP/1.1', { Expect: '100-continue' }],
  ['speaks HTTP/1.0', 'HTTP/1.0', {}],
] as const;

test.each(MANNERS)('a client that %s, and reads only once it has sent all, is told why', async (_, version, manner) => {
  for (const [what, line, headers, status] of REFUSED) {
    const body = Buffer.concat([Buffer.from(FILE_PART), FILLER]);
    const isChunked = 'Transfer-Encoding' in manner;
    const socket = begin(`${line} ${version}`, {
      ...headers,
      ...manner,
      ...(!isChunked && { 'Content-Length': body.length }),
    });
    const bytes = isChunked ? Buffer.concat([chunk(body), chunk(Buffer.alloc(0))]) : body;
    expect(await new Promise((resolve) => socket.write(bytes, resolve)), what).toBeFalsy();
    let reply = '';
    socket.on('data', (text) => {
      reply += text;
    });
    const [, found] = await until(what, () => /HTTP\/1.1 ([2-5]\d\d)/.exec(reply));
    expect(Number(found), what).toBe(status);
    if ('Connection' in manner) await until('the server to close', () => socket.readableEnded);
  }
});

test('a client that waits for 100 Continue is refused before it sends, or else asked for its body', async () => {
  const ask = (length: number) =>
    begin(`POST ${SUBMIT} HTTP/1.1`, { Expect: '100-continue', 'Content-Length': length });
  expect(await nextStatus(ask(FILLER.length))).toBe(413);
  const body = JSON.stringify({ language: 'c', source: 'int main;' });
  const socket = ask(body.length);
  expect(await nextStatus(socket)).toBe(100);
  socket.write(body);
  expect(await nextStatus(socket)).toBe(201);
});

test('a body that never ends is cut off', async () => {
  const piece = chunk(FILLER);
  function* twoGibibytes() {
    for (let sent = 0; sent < 2 ** 31; sent += piece.length) yield piece;
  }
  await expect(pipeline(twoGibibytes, begin(`POST ${SUBMIT} HTTP/1.1`, CHUNKED))).rejects.toThrow(/EPIPE|ECONNRESET/);
});
