import type { z } from 'zod';

export type RefusalKind =
  'invalid' | 'unauthenticated' | 'forbidden' | 'not-found' | 'conflict' | 'too-large' | 'too-many';

/** A request that Podium will not carry out. Nothing has changed, and the message tells the person why. */
export class Refusal extends Error {
  readonly kind: RefusalKind;
  readonly retryAfterSeconds?: number;

  constructor(kind: RefusalKind, message: string, retryAfterSeconds?: number) {
    super(message);
    this.kind = kind;
    this.retryAfterSeconds = retryAfterSeconds;
  }
}

/** What a viewer may not know about is missing in just the same words as what does not exist. */
export function found<T>(value: T | null | undefined, what: string): T {
  if (value === null || value === undefined) throw new Refusal('not-found', `There is no such ${what}.`);
  return value;
}

/** Parses, or refuses with each faulty field named. */
export function valid<Schema extends z.ZodType>(schema: Schema, value: unknown): z.output<Schema> {
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  const faults = parsed.error.issues.map(({ path, message }) =>
    path.length ? `${path.join('.')}: ${message}` : message,
  );
  throw new Refusal('invalid', faults.slice(0, 5).join('; '));
}
