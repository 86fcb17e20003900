import { listSome } from '../../archive/names.ts';

/** Enough to name every checker and settings file, and not a whole folder of tests. */
const MAX_NAMED = 8;

function add(sets: Map<string, Set<string>>, name: string, member: string): void {
  sets.set(name, (sets.get(name) ?? new Set<string>()).add(member));
}

/** What a package says that Podium does not act on. Whatever could bear on judging is a warning; the rest is listed. */
export class Unused {
  /** The files that each warning about a key applies to. */
  private readonly keyFiles = new Map<string, Set<string>>();
  /** The files or folders that are left out for each reason. */
  private readonly reasonPaths = new Map<string, Set<string>>();
  private readonly explained = new Set<string>();
  private readonly harmlessKeys = new Map<string, Set<string>>();

  /** `reason` follows the word "because". */
  key(file: string, key: string, reason: string): void {
    add(this.keyFiles, `${key} is not used, because ${reason}.`, file);
  }

  /** Each of `keys` that is set in `settings`. */
  keys<T extends object>(file: string, settings: T, keys: readonly (keyof T & string)[], reason: string): void {
    for (const key of keys) if (settings[key] !== undefined) this.key(file, key, reason);
  }

  /** A key that could not change a result, such as the author's name. */
  harmless(file: string, key: string): void {
    add(this.harmlessKeys, file, key);
  }

  /** A file, or a folder with all that is in it. */
  file(path: string, reason: string): void {
    add(this.reasonPaths, reason, path);
    this.explained.add(path);
  }

  isExplained(path: string): boolean {
    return path.split('/').some((_, index, parts) => this.explained.has(parts.slice(0, index + 1).join('/')));
  }

  warnings(): string[] {
    return [
      ...[...this.reasonPaths].map(
        ([reason, paths]) =>
          `${listSome([...paths], MAX_NAMED)} ${paths.size === 1 ? 'is' : 'are'} not used, because ${reason}.`,
      ),
      ...[...this.keyFiles].map(([warning, files]) => `${listSome([...files], MAX_NAMED)}: ${warning}`),
    ];
  }

  /** Such as `problem.yaml (author, license)`. Files with the same keys share an entry. */
  listHarmless(): string[] {
    const byKeys = new Map<string, Set<string>>();
    for (const [file, keys] of this.harmlessKeys) add(byKeys, [...keys].join(', '), file);
    return [...byKeys].map(([keys, files]) => `${listSome([...files])} (${keys})`);
  }
}
