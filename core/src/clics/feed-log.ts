/** Turns a series of snapshots into notifications. It keeps each object's last state and when that came, and no history. */
import { randomBytes } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { CLICS_COLLECTIONS, type ClicsObject, type Snapshot } from './objects.ts';

export interface Notification {
  type: string;
  id: string | null;
  /** Null for a deletion. */
  data: object | null;
  token?: string;
}

/** The objects of one type, and the ids of those that have been deleted. */
class Shelf {
  /** The log's, when any of them last changed. */
  version = 0;
  private readonly type: string;
  private readonly idOf: (object: object) => string | null;
  private readonly changedAt = new Map<string | null, number>();
  private readonly deletedAt = new Map<string | null, number>();
  private objects: object[] = [];

  constructor(type: string) {
    this.type = type;
    this.idOf = type === 'contest' || type === 'state' ? () => null : (object) => (object as ClicsObject).id;
  }

  /** Most objects are the very ones of last time, and those at either end of the list are passed over at once. */
  take(objects: object[], version: number): void {
    const before = this.objects;
    const most = Math.min(before.length, objects.length);
    let [head, tail] = [0, 0];
    while (head < most && before[head] === objects[head]) head++;
    while (head + tail < most && before.at(-1 - tail) === objects.at(-1 - tail)) tail++;

    const unmatched = new Map(before.slice(head, before.length - tail).map((object) => [this.idOf(object), object]));
    for (const object of objects.slice(head, objects.length - tail)) {
      const id = this.idOf(object);
      if (!isDeepStrictEqual(unmatched.get(id), object)) {
        this.changedAt.set(id, version);
        this.deletedAt.delete(id);
        this.version = version;
      }
      unmatched.delete(id);
    }
    for (const id of unmatched.keys()) {
      this.deletedAt.set(id, version);
      this.version = version;
    }
    this.objects = objects;
  }

  changedSince(version: number): Notification[] {
    if (this.version <= version) return [];
    const changed = this.objects.filter((object) => (this.changedAt.get(this.idOf(object)) ?? 0) > version);
    return changed.map((data) => ({ type: this.type, id: this.idOf(data), data }));
  }

  deletedSince(version: number): Notification[] {
    return [...this.deletedAt].filter(([, at]) => at > version).map(([id]) => ({ type: this.type, id, data: null }));
  }
}

export class FeedLog {
  /** Grows only when a snapshot differs from the last, so a token tells no more than the notifications do. */
  version = 0;
  hasEnded = false;
  /** Tells its tokens from those of any other log, such as another process's. */
  private readonly name = randomBytes(8).toString('hex');
  private readonly contest = new Shelf('contest');
  private readonly collections = CLICS_COLLECTIONS.map((type) => [type, new Shelf(type)] as const);
  private readonly state = new Shelf('state');
  private readonly shelves = [this.contest, ...this.collections.map(([, shelf]) => shelf)];
  /** For the listeners that keep up, who all ask for the same. */
  private last?: { from: number; to: number; batch: Notification[] };

  take({ contest, collections, state }: Snapshot): void {
    const next = this.version + 1;
    this.contest.take([contest], next);
    for (const [type, shelf] of this.collections) shelf.take(collections[type], next);
    this.state.take([state], next);
    if ([...this.shelves, this.state].some(({ version }) => version === next)) this.version = next;
    this.hasEnded = state.end_of_updates !== null;
  }

  /** Null if the token is not one of its own. */
  versionOf(token: string): number | null {
    const [, name, version] = /^(\w+)-([1-9]\d*)$/.exec(token) ?? [];
    return name === this.name && Number(version) <= this.version ? Number(version) : null;
  }

  /**
   * What brings a client from that version to the present; from 0, all that exists. An object comes after those that it
   * refers to, and is deleted before them. The state is last, and only the last notification has a token.
   */
  since(from: number): Notification[] {
    if (this.last?.from === from && this.last.to === this.version) return this.last.batch;
    const changed = this.shelves.flatMap((shelf) => shelf.changedSince(from));
    const deleted = from === 0 ? [] : this.shelves.flatMap((shelf) => shelf.deletedSince(from)).reverse();
    const batch = changed.concat(deleted, this.state.changedSince(this.hasEnded ? 0 : from));
    const final = batch.pop();
    if (final) batch.push({ ...final, token: `${this.name}-${this.version}` });
    this.last = { from, to: this.version, batch };
    return batch;
  }
}
