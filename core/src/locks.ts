import type { Database } from './database.ts';

/**
 * Every lock, in the order in which a transaction takes them, and by id within a kind. Rows come after all of these.
 * So no two transactions wait for each other.
 */
const ORDER = [
  /** Held by whoever changes the set of admins. */
  'admins',
  'builtInProblems',
  /** Held by whoever changes its members or its assignments. */
  'group',
  /** Held by whoever changes a contest or its entrants, together with each of its problems. */
  'contest',
  /**
   * Held by whoever changes its test sets, its attempts in bulk, or a contest that has it. Submitting and finishing hold
   * it only as `shared`, so they wait for such a change and never for each other.
   */
  'problem',
  /** Guards the user's waiting submissions, their entry to contests, and their cells on practice boards. */
  'user',
  /** Guards the entrant's cells. */
  'entrant',
] as const;

type Kind = (typeof ORDER)[number];

interface Lock {
  place: number;
  id: number;
  shared: boolean;
}

const taken = new WeakMap<Database, Lock[]>();

function compare(a: Lock, b: Lock): number {
  return a.place - b.place || a.id - b.id;
}

/** Takes locks until the transaction ends, and throws if that would break the order. A null id stands for no lock. */
export async function lock(
  transaction: Database,
  wanted: Partial<Record<Kind, number | number[] | null>>,
  { shared }: { shared?: Kind } = {},
): Promise<void> {
  const held = taken.get(transaction) ?? [];
  const locks = ORDER.flatMap((kind, place) =>
    [...new Set([wanted[kind] ?? []].flat())].map((id) => ({ place, id, shared: kind === shared })),
  )
    .filter((one) => !held.some((other) => compare(one, other) === 0 && (one.shared || !other.shared)))
    .sort(compare);
  if (locks.length === 0) return;
  const last = held.at(-1);
  if (last && compare(locks[0], last) <= 0) {
    throw new Error(`A lock on a ${ORDER[locks[0].place]} was asked for after one on a ${ORDER[last.place]}.`);
  }
  taken.set(transaction, [...held, ...locks]);
  await transaction.$executeRaw`
    SELECT CASE WHEN shared THEN pg_advisory_xact_lock_shared(place, id) ELSE pg_advisory_xact_lock(place, id) END
    FROM jsonb_to_recordset(${JSON.stringify(locks)}::jsonb) AS one(place int, id int, shared boolean)`;
}
