import { createHash } from 'node:crypto';

/** `other` has no part in anything, and `neighbour` is in another group than `entrant` and `teammate`. */
export const ROLES = [
  'stranger',
  'other',
  'virtual',
  'neighbour',
  'teammate',
  'entrant',
  'organiser',
  'admin',
] as const;
export type Role = (typeof ROLES)[number];

export const EVERYONE: readonly Role[] = [...ROLES];
export const AUTHOR: Role[] = ['entrant', 'admin'];
export const ADMIN: Role[] = ['admin'];
export const NOBODY: Role[] = [];

/** Texts and numbers that occur nowhere else, each with exactly those who are to see it. */
export class Canaries {
  readonly all: { what: string; text: string; audience: readonly Role[] }[] = [];

  add<Value extends string | number>(what: string, audience: readonly Role[], value: Value): Value {
    this.all.push({ what, audience, text: String(value) });
    return value;
  }

  text(what: string, audience: readonly Role[]): string {
    return this.add(what, audience, `canary${digestOf(what).toString('hex', 0, 6)}`);
  }

  number(what: string, audience: readonly Role[]): number {
    return this.add(what, audience, 100_000_000 + (digestOf(what).readUInt32BE() % 900_000_000));
  }

  /** Pages group the digits of a number. */
  foundIn(content: string) {
    const plain = content.replace(/(?<=\d),(?=\d{3})/g, '');
    return this.all.filter(({ text }) => content.includes(text) || plain.includes(text));
  }
}

function digestOf(what: string): Buffer {
  return createHash('sha256').update(what).digest();
}
