const KEPT = 2000;

/** Counts the changes to a set of numbered items, and remembers the latest, so that a copy can catch up cheaply. */
export class Journal {
  version = 0;
  /** The item of each of the last versions. */
  private recent: number[] = [];

  /** Null means that every item may have changed. */
  note(item: number | null): void {
    this.version++;
    if (item === null) this.recent = [];
    else if (this.recent.push(item) === 2 * KEPT) this.recent = this.recent.slice(KEPT);
  }

  /** The items that have changed since a version; null if that may be all of them, as it is since version -1. */
  since(version: number): number[] | null {
    const behind = this.version - version;
    return behind > this.recent.length ? null : this.recent.slice(this.recent.length - behind);
  }
}

/** One reader's place in several journals. */
export class Bookmark {
  private readonly journals: Journal[];
  private seen: number[];

  constructor(journals: Journal[]) {
    this.journals = journals;
    this.seen = journals.map(() => -1);
  }

  /** How many changes there have been, and how many of them the reader has taken. */
  get progress(): { made: number; taken: number } {
    const sum = (versions: number[]): number => versions.reduce((total, version) => total + version, 0);
    return { made: sum(this.journals.map(({ version }) => version)), taken: sum(this.seen) };
  }

  /** The items that the reader has yet to take, or null for all. `taken` moves the bookmark past them. */
  unread(): { items: number[] | null; taken(): void } {
    const changes = this.journals.map((journal, index) => journal.since(this.seen[index]));
    const versions = this.journals.map(({ version }) => version);
    return {
      items: changes.includes(null) ? null : [...new Set(changes.flat() as number[])],
      taken: (): void => {
        this.seen = versions;
      },
    };
  }
}
