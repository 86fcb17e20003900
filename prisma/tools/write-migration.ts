/** `npm run migration -- NAME` writes the migration from the schema as it was at the last one to the schema as it is. */
import { mkdir, mkdtemp, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { execa } from 'execa';
import { startEmbeddedPostgres } from '../src/embedded-postgres.ts';
import { diffSchemas } from './schema-diff.ts';

const root = join(import.meta.dirname, '..');
const folder = join(root, 'migrations');
const git = execa({ cwd: root });

function refuse(reason: string): never {
  console.error(reason);
  process.exit(2);
}

async function schemaAtLastMigration(): Promise<string> {
  const changes = await git`git status --porcelain migrations`;
  if (changes.stdout)
    refuse('Commit the last migration together with its schema, or delete it, before writing another.');
  const commit = await git`git log -1 --format=%H migrations`;
  return (await git`git show ${commit.stdout}:./schema.prisma`).stdout;
}

async function sqlSince(previous: string): Promise<string> {
  const scratch = await mkdtemp(join(tmpdir(), 'podium-migration-'));
  const server = await startEmbeddedPostgres(scratch, { disposable: true });
  try {
    return await diffSchemas(previous, await readFile(join(root, 'schema.prisma'), 'utf8'), server.url);
  } finally {
    await server.stop();
    await rm(scratch, { recursive: true });
  }
}

const [name = ''] = process.argv.slice(2);
if (!/^[a-z][a-z0-9_]*$/.test(name)) refuse('Name the migration, as in: npm run migration -- add_teams');

const sql = await sqlSince(await schemaAtLastMigration());
if (sql.includes('This is an empty migration')) refuse('The schema has not changed since the last migration.');
const earlier = (await readdir(folder)).filter((entry) => /^\d/.test(entry));
const target = join(folder, `${String(earlier.length + 1).padStart(4, '0')}_${name}`);
await mkdir(target);
await writeFile(join(target, 'migration.sql'), sql);
await import('./build.ts');
console.log(`Wrote ${join(target, 'migration.sql')}`);
