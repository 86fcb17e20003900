import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { dirname, join } from 'node:path';
import { execa } from 'execa';
import { onTestFinished } from 'vitest';
import { PODIUM } from '../../../test/podium-process.ts';
import { scratchFolder } from '../../../test/scratch.ts';

/** A person's machine, with a folder to work in and no settings but those given. */
export function terminal(settings: NodeJS.ProcessEnv = {}) {
  const folder = scratchFolder();
  const env = { XDG_CONFIG_HOME: join(folder, 'config'), PODIUM_URL: '', PODIUM_TOKEN: '', NO_COLOR: '1', ...settings };
  return {
    folder,
    env,
    podium: (args: string[], { input = '', ...more }: Record<string, string> = {}) =>
      execa(PODIUM[0], [PODIUM[1], ...args], { cwd: folder, env: { ...env, ...more }, input, reject: false }),
    write(files: Record<string, string | Uint8Array>) {
      for (const [name, content] of Object.entries(files)) {
        mkdirSync(dirname(join(folder, name)), { recursive: true });
        writeFileSync(join(folder, name), content);
      }
    },
  };
}

/** Serves on the loopback address until the running test ends. */
export async function standIn(listener: RequestListener): Promise<string> {
  const server = createServer(listener);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}
