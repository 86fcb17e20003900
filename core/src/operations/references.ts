import type { Snapshot } from '@podium/prisma';

export interface References {
  /** Every run of 64 hexadecimal digits in any column of any table. A file that is not among them is unused. */
  mentioned: Set<string>;
  /** Those under a key or column that ends in `sha256`. Each of these files must exist. */
  required: Set<string>;
}

/** In JSON, quotes inside a user's text are escaped, so such text can mention a file but never require one. */
const MENTION = /(?<key>[Ss]ha256": ")?(?<![0-9a-f])(?<hash>[0-9a-f]{64})(?![0-9a-f])/g;

/** Reads whole rows and knows no column by name, so no change to the schema can hide a reference from it. */
export async function findReferences(snapshot: Snapshot): Promise<References> {
  const references: References = { mentioned: new Set(), required: new Set() };
  for (const table of snapshot.tables) {
    for await (const batch of snapshot.rows(table, 'json')) {
      for (const [, key, match] of batch.join('\n').matchAll(MENTION)) {
        // A copy, because a match would keep its whole batch in memory.
        const hash = Buffer.from(match, 'hex').toString('hex');
        references.mentioned.add(hash);
        if (key) references.required.add(hash);
      }
    }
  }
  return references;
}
