/** Names for the accounts that a list does not name itself. */
import type { Database } from '../database.ts';
import { nameKey } from '../fields.ts';
import { nameField } from './fields.ts';

/** The name is cut, if that is needed for the two together to be short enough for a name. */
export function withEnding(name: string, ending: string): string {
  const start = name.slice(0, (nameField.maxLength ?? Infinity) - ending.length);
  // A cut may fall inside a character.
  return (start.isWellFormed() ? start : start.slice(0, -1)).trimEnd() + ending;
}

/** For each wanted name, itself or "name-2" and so on: one that no user has, nor the others, nor `reserved`. */
export async function freeNames(db: Database, wanted: string[], reserved: string[]): Promise<string[]> {
  const taken = new Set(reserved.map(nameKey));
  const tried = new Map<string, number>();
  const nextFor = (name: string): string => {
    const number = (tried.get(nameKey(name)) ?? 0) + 1;
    tried.set(nameKey(name), number);
    return number === 1 ? name : withEnding(name, `-${number}`);
  };
  const names: string[] = [];
  let waiting = [...wanted.keys()];
  while (waiting.length > 0) {
    for (const index of waiting) names[index] = nextFor(wanted[index]);
    const where = { nameKey: { in: waiting.map((index) => nameKey(names[index])) } };
    for (const user of await db.user.findMany({ where, select: { nameKey: true } })) taken.add(user.nameKey);
    waiting = waiting.filter((index) => {
      const isTaken = taken.has(nameKey(names[index]));
      taken.add(nameKey(names[index]));
      return isTaken;
    });
  }
  return names;
}
