import { LRUCache } from 'lru-cache';
import { type Core, perCore } from '../core.ts';

const KEPT = 20_000;

const memoryOf = perCore(() => new LRUCache<string, { changes: number; value: Promise<unknown> }>({ max: KEPT }));

/** `remember`, for what no one subject covers: it is kept until anything at all changes. It must not depend on the time. */
export async function untilAnyChange<T>(core: Core, key: string, load: () => Promise<T>): Promise<T> {
  await core.changes.catchUp();
  const [memory, changes] = [memoryOf(core), core.changes.count];
  const known = memory.get(key);
  if (known?.changes === changes) return known.value as Promise<T>;
  const value = load();
  memory.set(key, { changes, value });
  value.catch(() => memory.delete(key));
  return value;
}
