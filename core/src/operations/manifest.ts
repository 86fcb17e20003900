import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { DirectoryStore, InputError } from '@podium/judge';
import { z } from 'zod';

const FORMAT = 1;
const FILE = 'manifest.json';

const blob = z.object({ sha256: z.string().regex(/^[0-9a-f]{64}$/), size: z.number() });

const schema = z.object({
  format: z.literal(FORMAT),
  takenAt: z.iso.datetime(),
  migrations: z.array(z.object({ name: z.string(), checksum: z.string() })).min(1),
  sequences: z.record(z.string(), z.string()),
  /** Each table is a blob too. A line of it is a JSON array of rows. */
  tables: z.record(z.string(), blob),
  files: z.array(blob),
});

/** What a backup holds. It is written last, so a folder without one is an unfinished backup. */
export type Manifest = z.output<typeof schema>;

export function backupStore(folder: string): DirectoryStore {
  return new DirectoryStore(join(folder, 'blobs'));
}

export async function writeManifest(folder: string, contents: Omit<Manifest, 'format'>): Promise<void> {
  await writeFile(join(folder, FILE), `${JSON.stringify({ format: FORMAT, ...contents }, null, 1)}\n`, {
    flush: true,
    mode: 0o600,
  });
}

export async function readManifest(folder: string): Promise<Manifest> {
  const value = await readFile(join(folder, FILE), 'utf8')
    .then(JSON.parse)
    .catch(() => undefined);
  if (value?.format > FORMAT) throw new InputError(`${folder} is from a newer Podium: upgrade to restore it.`);
  const parsed = schema.safeParse(value);
  if (!parsed.success) throw new InputError(`${folder} is not a whole backup: its ${FILE} is missing or damaged.`);
  return parsed.data;
}
