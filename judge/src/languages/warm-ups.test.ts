import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Sandbox } from '../sandbox/sandbox.ts';
import { shell } from './language.ts';
import { WarmUps } from './warm-ups.ts';

test('a warm-up is made in the background once a source wants it, and shown to later ones', async () => {
  const sandbox = await Sandbox.open();
  const cache = mkdtempSync(join(tmpdir(), 'podium-cache-'));
  vi.stubEnv('PODIUM_CACHE_DIR', cache);
  onTestFinished(async () => {
    vi.unstubAllEnvs();
    await sandbox.close();
    rmSync(cache, { recursive: true });
  });
  const warmUps = new WarmUps(sandbox, new AbortController().signal);
  const language = { id: 'toy', warmUp: { wantedBy: /header/, command: () => shell('nice > out/niceness') } };
  const folderFor = (source) =>
    warmUps.folderFor(language, { identity: 'toy', mounts: [] }, { files: new Map([['main', Buffer.from(source)]]) });

  expect(await folderFor('with the header')).toBeNull();
  await warmUps.settled();
  expect(readFileSync(join(await folderFor('with the header'), 'niceness'), 'utf8')).toBe('19\n');
  expect(await folderFor('without')).toBeNull();
});
