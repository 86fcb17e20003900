import { chmodSync, existsSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../../../test/scratch.ts';
import { BlobCache } from './cache.ts';

const limits = { maxBytes: 30, holdMs: 0 };
const file = (letter) => letter.repeat(10);

test('the least recently used file leaves the disk first', async () => {
  const cache = await BlobCache.open(scratchFolder(), limits);
  const [a, b, c] = [await cache.put(file('a')), await cache.put(file('b')), await cache.put(file('c'))];
  const paths = [await cache.path(b), await cache.path(c), await cache.path(a)];
  await cache.put(file('d'));
  expect(paths.map((path) => existsSync(path))).toEqual([false, true, true]);
  expect(await cache.path(b)).toBeUndefined();
});

test('a file that was just handed out stays, even over the limit', async () => {
  const cache = await BlobCache.open(scratchFolder(), { maxBytes: 1, holdMs: 3_600_000 });
  const path = await cache.path(await cache.put(file('a')));
  await cache.put(file('b'));
  expect(existsSync(path)).toBe(true);
});

test('a damaged copy counts as absent', async () => {
  const cache = await BlobCache.open(scratchFolder(), limits);
  const blob = await cache.put(file('a'));
  const path = await cache.path(blob);
  chmodSync(path, 0o644);
  writeFileSync(path, 'other');
  expect(await cache.path(blob)).toBeUndefined();
});

test('two workers on one host do not evict each other’s files', async () => {
  const root = scratchFolder();
  const [first, second] = [await BlobCache.open(root, limits), await BlobCache.open(root, limits)];
  const path = await first.path(await first.put(file('a')));
  for (const letter of 'abcde') await second.put(file(letter));
  expect(existsSync(path)).toBe(true);
});
