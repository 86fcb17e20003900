import { buffer } from 'node:stream/consumers';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { cleanText } from './clean-text.ts';

async function clean(bytes: Buffer, chunkBytes = 1 << 16) {
  async function* chunks() {
    for (let at = 0; at < bytes.length; at += chunkBytes) yield bytes.subarray(at, at + chunkBytes);
  }
  const changes = new Set();
  return { bytes: await buffer(cleanText(chunks(), changes)), changes: [...changes].sort() };
}

test('a text is the same however it was saved, and wherever its chunks end', async () => {
  const saving = fc.record({
    lines: fc.array(fc.constantFrom('1 2', '', ' 30\t', 'żółw 🐢'), { maxLength: 8 }),
    padding: fc.constantFrom(300, 4090, 4095),
    ending: fc.constantFrom('\n', '\r\n', '\r'),
    ended: fc.boolean(),
    encoding: fc.constantFrom('utf-8', 'utf-16le', 'utf-16be', 'utf-32le'),
    marked: fc.boolean(),
    chunkBytes: fc.constantFrom(7, 64, 4096, 4097),
  });
  const property = fc.asyncProperty(saving, async ({ lines, padding, ending, ended, encoding, marked, chunkBytes }) => {
    const all = ['9'.repeat(padding), ...lines, 'last'];
    const saved = iconv.encode(all.join(ending) + (ended ? ending : ''), encoding, {
      addBOM: marked || encoding === 'utf-32le',
    });
    expect((await clean(saved, chunkBytes)).bytes.toString()).toBe(`${all.join('\n')}\n`);
  });
  await fc.assert(property, { seed: 2, numRuns: 200 });
});

test.each([
  ['', '', []],
  ['1\n\n', '1\n\n', []],
  ['\xef\xbb\xbf', '', ['mark']],
  ['1\r\n2', '1\n2\n', ['endings', 'newline']],
  ['1\r\n\x1a', '1\n', ['endMark', 'endings']],
  ['\xff\xfe1\x00\n\x00', '1\n', ['wide']],
  ['caf\xe9\r\n', 'caf\xe9\n', ['endings']],
  ['\x01\x00\x00\x00\r\n\x02', '\x01\x00\x00\x00\r\n\x02', ['binary']],
])('%j becomes %j', async (given, expected, changes) => {
  expect(await clean(Buffer.from(given, 'latin1'))).toEqual({ bytes: Buffer.from(expected, 'latin1'), changes });
});

test('a chunk is passed on before the next is read', async () => {
  let read = 0;
  async function* endless() {
    for (;;) yield Buffer.alloc(1 << 16, `${read++}\r\n`);
  }
  let written = 0;
  for await (const _ of cleanText(endless(), new Set())) if (++written === 5) break;
  expect(read).toBe(5);
});
