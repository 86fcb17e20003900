/** Copies of stored state in memory. Each is checked against the database's changes whenever it is read. */
import { LRUCache } from 'lru-cache';
import type { Subject } from './changes.ts';
import { type Core, perCore } from './core.ts';
import { Bookmark, Journal } from './journal.ts';

const REMEMBERED = 50_000;

const memoryOf = perCore(() => new LRUCache<string, { version: number; value: Promise<unknown> }>({ max: REMEMBERED }));

/** What `load` gives, kept until the subject changes. Null is not kept. Never call it inside a transaction. */
export async function remember<T>(core: Core, subject: Subject, name: string, load: () => Promise<T>): Promise<T> {
  await core.changes.catchUp();
  const [memory, key] = [memoryOf(core), `${subject} ${name}`];
  const { version } = core.changes.journalOf(subject);
  const known = memory.get(key);
  if (known?.version === version) return known.value as Promise<T>;
  // A query of Prisma's would run again for each reader.
  const value = Promise.resolve(load());
  memory.set(key, { version, value });
  const forget = (): unknown => memory.peek(key)?.value === value && memory.delete(key);
  value.then((loaded) => loaded === null && forget(), forget);
  return value;
}

/** Numbered rows, of which only those that have changed are read again. */
export abstract class Mirror<Row> {
  readonly entries = new Map<number, Row>();
  /** Of `entries`, for whatever is made from them. */
  readonly journal = new Journal();
  private readonly core: Core;
  private readonly bookmark: Bookmark;
  private loading: Promise<void> | null = null;

  constructor(core: Core, subjects: Subject[]) {
    this.core = core;
    this.bookmark = new Bookmark(subjects.map((subject) => core.changes.journalOf(subject)));
  }

  /** The rows with these ids that exist; with null, all. */
  protected abstract load(db: Core['db'], ids: number[] | null): Promise<Map<number, Row>>;

  /** Called just before `entries` takes these changes, in which a row that has gone is undefined. */
  protected willChange?(changes: [id: number, row: Row | undefined][]): void;

  /** Readers that arrive together share one query. */
  async catchUp(): Promise<this> {
    await this.core.changes.catchUp();
    const { made } = this.bookmark.progress;
    while (this.bookmark.progress.taken < made) {
      this.loading ??= this.readChanges().finally(() => {
        this.loading = null;
      });
      await this.loading;
    }
    return this;
  }

  private async readChanges(): Promise<void> {
    const { items, taken } = this.bookmark.unread();
    const loaded = await this.load(this.core.db, items);
    const ids = items ?? [...new Set([...this.entries.keys(), ...loaded.keys()])];
    this.willChange?.(ids.map((id) => [id, loaded.get(id)]));
    for (const id of ids) if (!loaded.has(id)) this.entries.delete(id);
    for (const [id, row] of loaded) this.entries.set(id, row);
    for (const item of items ?? [null]) this.journal.note(item);
    taken();
  }
}

/** Gives each {@link Core} up to `max` things by key, each made on first use. */
export function keptByKey<T extends object>(max: number): (core: Core, key: string, make: () => T) => T {
  const cacheOf = perCore(() => new LRUCache<string, T>({ max }));
  return (core: Core, key: string, make: () => T): T => {
    const known = cacheOf(core).get(key);
    if (known) return known;
    const made = make();
    cacheOf(core).set(key, made);
    return made;
  };
}
