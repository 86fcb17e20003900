import { buffer } from 'node:stream/consumers';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import yauzl from 'yauzl';
import { notify } from '../../../core/src/events.ts';
import { judgeDictated, submitDictated } from '../../../core/test/dictated.ts';
import { addProblems, setStatement } from './problems.ts';
import { type Person, type Site, serve, startSite } from './site.ts';
import { formData } from './visitor.ts';

let site: Site;
let author: Person;
let rival: Person;
let judged: number;

beforeAll(async () => {
  site = await startSite();
  [author, rival] = [await site.register('author'), await site.register('rival')];
  await addProblems(site.core);
  judged = await submitDictated(site.core, author, 'least', ['9007199254740993', 2, 3]);
  await judgeDictated(site.core);
});
afterAll(() => site.close());

const read = async (id: number | string, as: Person | null = author) =>
  (await site.api(as, 'GET', `/submissions/${id}`)).json;

describe('the API', () => {
  const send = (body: unknown, headers = {}) => site.api(author, 'POST', '/problems/sum/submissions', body, headers);

  test('takes a file in any encoding, tells its language from its name, and gives back its bytes', async () => {
    const bytes = Buffer.from('\ufeffprint("é")\r\n', 'utf16le');
    const { status, json } = await send(formData({ file: new File([bytes], '解答.PY') }));
    expect(status).toBe(201);
    expect(await read(json.id)).toMatchObject({ status: 'queued', language: 'python', source: 'print("é")\r\n' });
    const headers = { authorization: `Bearer ${author.token}` };
    const source = await fetch(`${site.url}/api/v1/submissions/${json.id}/source`, { headers });
    expect(Buffer.from(await source.arrayBuffer())).toEqual(bytes);
  });

  test('makes one submission of requests with the same Idempotency-Key', async () => {
    const key = { 'idempotency-key': 'once' };
    const replies = await Promise.all([1, 2, 3].map(() => send({ language: 'c', source: 'int a;' }, key)));
    expect(replies.map(({ status }) => status)).toEqual([201, 201, 201]);
    expect(new Set(replies.map(({ json }) => json.id)).size).toBe(1);
    expect((await send({ language: 'c', source: 'int b;' }, key)).status).toBe(409);
  });

  test('gives exact scores to anyone, and the source only to its author and admins', async () => {
    expect(await read(judged, null)).toMatchObject({ verdict: 'AC', score: '9007199254740998', source: null });
    expect((await read(judged, site.admin)).source).toContain('9007199254740993');
    expect((await site.api(rival, 'GET', `/submissions/${judged}/source`)).status).toBe(403);
    expect((await site.visitor(rival).get(`/submissions/${judged}`)).text).not.toContain('seen in');
    expect((await site.visitor(author).get(`/submissions/${judged}`)).text).toContain('seen in');
    expect((await site.visitor(rival).get(`/submissions/compare?a=${judged}&b=${judged}`)).status).toBe(403);
    expect((await site.visitor(rival).get(`/problems/least/submit?from=${judged}`)).text).not.toContain('4740993');
  });
});

describe('the form', () => {
  const send = (fields: Record<string, string | File>, as: Person | null = author) =>
    site.visitor(as).post('/problems/sum/submit', { ...fields, file: fields.file ?? new File([], '') });
  const sent = async (fields: Record<string, string | File>) =>
    read((await send(fields)).location?.split('/')[2] ?? '');
  const typed = '\nint typed; // </textarea>';

  test.each([
    [422, 'not on offer', { language: 'cobol', source: typed }],
    [413, 'allows 50,000', { language: 'c', source: typed + ' '.repeat(50_000) }],
    [422, 'is empty', { language: 'c', source: typed, file: new File([' '], 'a.c') }],
    [413, '512 KiB', { language: 'c', source: typed, file: new File([Buffer.alloc(2 ** 20)], 'a.c') }],
    [403, 'had expired', { language: 'c', source: typed, csrf: 'stale' }],
  ])('keeps what was typed on a %i (%s)', async (status, words, fields) => {
    const reply = await send(fields);
    expect(reply.status).toBe(status);
    expect(reply.text).toContain(words);
    expect(reply.text).toContain('>\n\nint typed; // &lt;/textarea>');
  });

  test('sends the file last, so that what was typed arrives before a file can be refused', async () => {
    expect((await site.visitor(author).get('/problems/sum/submit')).text).toMatch(/name="source".*name="file"/s);
  });

  test('keeps it when the session has ended, too', async () => {
    const { status, text } = await send({ language: 'rust', source: typed }, null);
    expect(status).toBe(401);
    expect(text).toContain('int typed;');
    expect(text).toMatch(/<option value="rust" selected/);
  });

  test('lets a file’s ending overrule the list, unless they agree', async () => {
    const languageOf = async (language: string, name: string) =>
      (await sent({ language, file: new File(['x'], name) })).language;
    expect(await languageOf('cpp', 'a.py')).toBe('python');
    expect(await languageOf('pypy', 'a.py')).toBe('pypy');
    expect(await languageOf('go', 'a.txt')).toBe('go');
  });

  test('makes one submission of a double click, and another after an edit', async () => {
    const fields = { key: 'page', language: 'c', source: 'a\r\nb' };
    const first = await sent(fields);
    expect(first.source).toBe('a\nb');
    expect((await sent(fields)).id).toBe(first.id);
    expect((await sent({ ...fields, source: 'edited' })).id).toBeGreaterThan(first.id);
  });
});

describe('files', () => {
  test('the zip holds the samples and open tests, and a secret test is for admins alone', async () => {
    const response = await fetch(`${site.url}/problems/least/tests.zip`);
    const zip = await yauzl.fromBufferPromise(Buffer.from(await response.arrayBuffer()));
    const contents: Record<string, string> = {};
    for await (const entry of zip.eachEntry()) {
      contents[entry.fileName] = String(await buffer(await zip.openReadStreamPromise(entry)));
    }
    expect(contents).toEqual({ 'sample/1.in': '0 3\n', 'sample/1.ans': '3\n', '1.in': 'open input\n' });
    expect((await site.api(author, 'GET', '/problems/least/tests/input?test=2')).status).toBe(404);
    expect((await site.api(site.admin, 'GET', '/problems/least/tests/input?test=2')).text).toBe('2 100\n');
  });

  test('an attachment is saved and not shown, whatever it is called', async () => {
    const name = 'docs/"页\r\nX: y.html';
    await setStatement(site.core, 'sum', { format: 'pdf', text: '' }, { [name]: '<script>', 'statement.pdf': '%PDF' });
    const visitor = site.visitor();
    const links = (await visitor.get('/problems/sum')).text.match(/\/problems\/sum\/files\/[^"#]+/g) ?? [];
    const [pdf, attachment] = await Promise.all([...new Set(links)].map((link) => visitor.get(link)));
    expect(pdf.headers.get('content-type')).toBe('application/pdf');
    expect(attachment.text).toBe('<script>');
    expect(Object.fromEntries(attachment.headers)).toMatchObject({
      'content-type': 'application/octet-stream',
      'content-disposition': expect.stringMatching(/^attachment; .*%E9%A1%B5__X/),
      'x-content-type-options': 'nosniff',
    });
  });
});

describe('events', () => {
  test('a burst of changes reaches every listener as a few events, and closing ends the streams', async () => {
    const server = await serve(site.core);
    const open = async () => {
      const response = await fetch(`${server.url}/api/v1/events?topics=problem:901,problem:902`);
      const stream = { heard: '', ended: Promise.resolve() };
      const write = (text: string) => {
        stream.heard += text;
      };
      stream.ended = (response.body as ReadableStream)
        .pipeThrough(new TextDecoderStream())
        .pipeTo(new WritableStream({ write }));
      return stream;
    };
    const streams = await Promise.all([open(), open(), open()]);
    const count = (topic: string) => Math.min(...streams.map(({ heard }) => heard.split(topic).length - 1));
    await expect
      .poll(() => notify(site.core.db, 'problem:902').then(() => count('902')), { timeout: 30_000 })
      .toBeGreaterThan(0);

    // Postgres itself merges the equal events of one transaction, so each is sent in its own.
    const burst = 200;
    await site.core.db.$executeRawUnsafe(
      `DO $$ BEGIN FOR n IN 1..${burst} LOOP PERFORM pg_notify('podium', 'problem:901'); COMMIT; END LOOP; END $$`,
    );
    await expect.poll(() => count('901'), { timeout: 30_000 }).toBeGreaterThan(2);
    await server.close();
    await Promise.all(streams.map(({ ended }) => ended));
    expect(count('901')).toBeLessThan(burst / 4);
  });

  test('nobody follows what they may not see', async () => {
    await site.core.db.problem.update({ where: { slug: 'least' }, data: { hidden: true } });
    expect((await site.api(rival, 'GET', `/events?topics=submission:${judged}`)).status).toBe(404);
    expect((await site.api(rival, 'GET', '/events?topics=test-set:1')).status).toBe(403);
  });
});
