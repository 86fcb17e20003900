import { type Core, perCore } from '../core.ts';

const KEPT = 5000;

const memoryOf = perCore(() => ({ changes: -1, values: new Map<string, Promise<unknown>>() }));

/** `remember`, for what no one subject covers: it is kept until anything changes. It must not depend on the time. */
export async function untilAnyChange<T>(core: Core, key: string, load: () => Promise<T>): Promise<T> {
  await core.changes.catchUp();
  const memory = memoryOf(core);
  const { values } = memory;
  if (memory.changes !== core.changes.count || values.size > KEPT) values.clear();
  memory.changes = core.changes.count;
  const known = values.get(key);
  if (known) return known as Promise<T>;
  const value = load();
  values.set(key, value);
  value.catch(() => values.delete(key));
  return value;
}
