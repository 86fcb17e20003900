import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { zipOf } from '../../../test/zip.ts';
import { folderOf, save, tarOf } from '../../test/packages.ts';
import { InputError } from '../model/errors.ts';
import { withFiles } from './open.ts';

function contentsAt(path: string, name: string, limits?) {
  return withFiles([{ name, path }], limits, async (tree) => {
    const texts = {};
    for (const file of tree.paths()) texts[file] = (await tree.bytes(file)).toString();
    return texts;
  });
}

async function contentsOf(archive: Buffer | Promise<Buffer>, limits?) {
  return contentsAt(save(await archive), 'tests.zip', limits);
}

/** yazl writes only safe UTF-8 names, so the name is swapped afterwards, and the flag that says UTF-8 is cleared. */
async function zipWithName(name: Buffer): Promise<Buffer> {
  const placeholder = 'Q'.repeat(name.length);
  const zip = await zipOf({ [placeholder]: 'text' });
  for (let at = zip.indexOf(placeholder); at >= 0; at = zip.indexOf(placeholder, at + 1)) name.copy(zip, at);
  zip.writeUInt16LE(0, zip.indexOf('PK\x01\x02') + 8);
  return zip;
}

async function zipWithField(offset: number, value: number): Promise<Buffer> {
  const zip = await zipOf({ '1.in': 'some text that is long enough' });
  zip.writeUInt16LE(value, zip.indexOf('PK\x01\x02') + offset);
  return zip;
}

test('a zip, a tar.gz and a folder read alike, without their litter', async () => {
  const kept = { 'tests/1.in': 'one', 'tests/тест.in': '', [`${'deep/'.repeat(30)}2.in`]: 'two' };
  const files = { ...kept, '__MACOSX/tests/._1.in': 'x', 'tests/.DS_Store': 'x', 'Thumbs.db': 'x' };
  expect(await contentsOf(zipOf(files))).toEqual(kept);
  expect(await contentsOf(tarOf(files))).toEqual(kept);
  expect(await contentsAt(folderOf(files), 'tests')).toEqual(kept);
});

test.each([
  ['b2e2cad42f312e696e', '测试/1.in'],
  ['636166822e696e', 'café.in'],
  ['e2a5e1e2312e696e', 'тест1.in'],
  ['836583588367312e696e', 'テスト1.in'],
  ['955c8ea62e696e', '表示.in'],
  ['636166c3a92e696e', 'café.in'],
  ['615c312e696e', 'a/1.in'],
])('the name %s, of no stated encoding, is %s', async (hex, name) => {
  expect(await contentsOf(zipWithName(Buffer.from(hex, 'hex')))).toEqual({ [name]: 'text' });
});

test('links that stay inside are followed', async () => {
  const links = { 'b/1.in': '../a/1.in', c: 'b', 'd.in': 'c/1.in' };
  const expected = { 'a/1.in': 'one', 'b/1.in': 'one', 'c/1.in': 'one', 'd.in': 'one' };
  expect(await contentsOf(zipOf({ 'a/1.in': 'one' }, links))).toEqual(expected);
  const hard = { name: 'b/1.in', type: 'link', linkname: 'a/1.in' };
  expect(await contentsOf(tarOf({ 'a/1.in': 'one' }, [hard]))).toEqual({ 'a/1.in': 'one', 'b/1.in': 'one' });
});

describe('refuses, and names the cause', () => {
  const big = { '1.in': 'x'.repeat(2000) };
  test.each([
    ['"../1.in" leaves the archive', () => zipWithName(Buffer.from('../1.in'))],
    ['leaves the archive', () => zipWithName(Buffer.from('a\\..\\..\\1.in'))],
    ['leaves the archive', () => zipWithName(Buffer.from('C:\\1.in'))],
    ['"/1.in" leaves the archive', () => tarOf({ '/1.in': '' })],
    ['control character', () => zipWithName(Buffer.from('1\n.in'))],
    ['The link 1.in leaves the archive', () => zipOf({}, { '1.in': '../elsewhere' })],
    ['The link 1.in leaves the archive', () => tarOf({}, [{ name: '1.in', type: 'symlink', linkname: '/elsewhere' }])],
    ['circle', () => zipOf({}, { a: 'b', b: 'a' })],
    ['circle', () => zipOf({ 'a/1.in': '' }, { 'a/again': '.' })],
    ['points to gone, which is missing', () => zipOf({}, { a: 'gone' })],
    ['not an ordinary file', () => tarOf({}, [{ name: 'pipe', type: 'fifo' }])],
    ['two files named 1.in', () => tarOf({ '1.in': 'a', './1.in': 'b' })],
    ['both a file and a folder', () => tarOf({ a: '', 'a/1.in': '' })],
    ['encrypted', () => zipWithField(8, 1)],
    ['larger than it claims', () => zipWithField(24, 5)],
    ['compressed with LZMA', () => zipWithField(10, 14)],
    ['1.in in tests.zip is damaged: its checksum is wrong', () => zipWithField(16, 1234)],
    ['tests.zip is damaged', async () => (await zipOf(big)).subarray(0, 1000)],
    ['tests.zip is damaged', async () => (await tarOf(big)).subarray(0, -12)],
    ['tests.zip is damaged', () => Buffer.from('<html>Not found</html>')],
    ['tests.zip is empty', () => Buffer.alloc(0)],
    ['packed with RAR', () => Buffer.from('Rar!\x1a\x07\x01\x00')],
  ])('%s', async (words, make) => {
    const error = await contentsOf(make()).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toContain(words);
  });

  test.each([zipOf, tarOf])('sizes past the limits (%#)', async (packed) => {
    expect(await contentsOf(packed(big), { maxBytes: 2000, maxFiles: 1 })).toEqual(big);
    await expect(contentsOf(packed(big), { maxBytes: 1024 })).rejects.toThrow('the limit is 1 KiB unpacked');
    await expect(contentsOf(packed({ a: '', b: '', c: '' }), { maxFiles: 2 })).rejects.toThrow('the limit is 2.');
  });

  test('links that multiply a file past the limit', async () => {
    await expect(contentsOf(zipOf(big, { a: '1.in', b: '1.in' }), { maxBytes: 5000 })).rejects.toThrow('too large');
  });

  test("a folder's link to the outside", async () => {
    const folder = folderOf({ '1.in': '' });
    symlinkSync(save('outside'), join(folder, '1.ans'));
    await expect(contentsAt(folder, 'tests')).rejects.toThrow('The link 1.ans leaves');
  });
});

test.each([zipOf, tarOf])('a damaged byte is refused, or harms no content (%#)', async (packed) => {
  const archive = await packed({ '1.in': 'first text', '1.out': 'second text' });
  const property = fc.asyncProperty(fc.nat(archive.length - 1), fc.integer({ min: 1, max: 255 }), async (at, bits) => {
    const damaged = Buffer.from(archive);
    damaged[at] ^= bits;
    const result = await contentsOf(damaged).catch((error) => error);
    if (result instanceof Error) expect(result).toBeInstanceOf(InputError);
    else expect(['first text', 'second text']).toEqual(expect.arrayContaining(Object.values(result)));
  });
  await fc.assert(property, { seed: 3, numRuns: 150 });
});
