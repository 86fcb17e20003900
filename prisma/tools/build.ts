/** Writes `src/generated`: Prisma's client, and the migrations as a module, so that a bundle carries them. */
import { readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { execa } from 'execa';

const root = join(import.meta.dirname, '..');
const folder = join(root, 'migrations');

await execa('prisma', ['generate', '--no-hints', '--schema', 'schema.prisma'], {
  cwd: root,
  preferLocal: true,
  stderr: 'inherit',
  // The native schema engine is a download from outside npm, and generating has no need of it.
  env: { PRISMA_SCHEMA_ENGINE_BINARY: '/bin/false', CHECKPOINT_DISABLE: '1', PRISMA_HIDE_UPDATE_MESSAGE: '1' },
});

const entries = await readdir(folder, { withFileTypes: true });
const names = entries.filter((entry) => entry.isDirectory()).map((entry) => entry.name);
const migrations = await Promise.all(
  names.sort().map(async (name) => ({ name, sql: await readFile(join(folder, name, 'migration.sql'), 'utf8') })),
);
await writeFile(
  join(root, 'src', 'generated', 'migrations.ts'),
  `export const MIGRATIONS = ${JSON.stringify(migrations, null, 2)};\n`,
);
