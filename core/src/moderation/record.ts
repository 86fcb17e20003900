/** Where the record of actions names a user. Its subjects are plain text, in a few forms. */
import type { Database } from '../database.ts';
import { nameKey } from '../fields.ts';

/** The earlier name follows these words, and the subject is the present one. */
export const RENAMED_FROM = 'renamed a user from ';

/**
 * Each as the actions that have the form, and a pattern of the subject that captures what precedes the name, the name,
 * and what follows. A problem or a contest whose slug is spelt like a user's name fits none.
 */
const FORMS: [action: RegExp, subject: RegExp][] = [
  [/\b(an account|a user|a role|a password)\b/, /^()(.+)()$/],
  [/^rejudged$/, /^((?:submission \d+, )?user )(.+?)(, problem \S+|)$/],
  [/^handed over /, /^(\S+ to )(.+)()$/],
  // The subject of a scale of grades is a problem in an assignment.
  [/^(?!changed a scale)/, /^()(.+)( (?:in|from|to) [a-z0-9_-]+)$/],
];

/** The subject with `replacement` for the name that has this key; null if it does not name that user. */
function reworded(action: string, subject: string, key: string, replacement: string): string | null {
  const [, pattern] = FORMS.find(([actions, form]) => actions.test(action) && form.test(subject)) ?? [];
  const [, before, name, after] = pattern?.exec(subject) ?? [];
  return name !== undefined && nameKey(name) === key ? before + replacement + after : null;
}

/** Returns the ids of the actions that named the user. */
export async function renameInRecord(transaction: Database, key: string, replacement: string): Promise<number[]> {
  const actions = await transaction.adminAction.findMany({ select: { id: true, action: true, subject: true } });
  const changed = actions.flatMap(({ id, action, subject }) => {
    const text = reworded(action, subject, key, replacement);
    return text === null ? [] : { id, text };
  });
  await transaction.$executeRaw`
    UPDATE "AdminAction" action SET subject = given.text
    FROM jsonb_to_recordset(${JSON.stringify(changed)}::jsonb) AS given(id int, text text) WHERE action.id = given.id`;
  return changed.map(({ id }) => id);
}

/** As {@link renameInRecord}, and the user's earlier names go too. */
export async function eraseFromRecord(transaction: Database, key: string, replacement: string): Promise<void> {
  const ids = await renameInRecord(transaction, key, replacement);
  await transaction.adminAction.updateMany({
    where: { id: { in: ids }, action: { startsWith: RENAMED_FROM } },
    data: { action: 'renamed a user' },
  });
}
