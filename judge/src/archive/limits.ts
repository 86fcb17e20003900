import { InputError } from '../model/errors.ts';

export interface ArchiveLimits {
  /** Unpacked, over all files. */
  maxBytes: number;
  maxFiles: number;
}

export const DEFAULT_ARCHIVE_LIMITS: ArchiveLimits = { maxBytes: 2 ** 31, maxFiles: 20_000 };

/** Folders and the litter that a Mac adds are not files, but there must be an end to them too. */
const ENTRIES_PER_FILE = 4;

function formatBytes(bytes: number): string {
  const power = [3, 2, 1].find((candidate) => bytes >= 1024 ** candidate) ?? 0;
  return `${Number((bytes / 1024 ** power).toFixed(2))} ${['bytes', 'KiB', 'MiB', 'GiB'][power]}`;
}

/** What one upload may still use, over all of its archives and loose files. */
export class Allowance {
  private readonly limits: ArchiveLimits;
  private bytes = 0;
  private files = 0;
  private entries = 0;

  constructor({ maxBytes, maxFiles }: Partial<ArchiveLimits> = {}) {
    this.limits = {
      maxBytes: maxBytes ?? DEFAULT_ARCHIVE_LIMITS.maxBytes,
      maxFiles: maxFiles ?? DEFAULT_ARCHIVE_LIMITS.maxFiles,
    };
  }

  /** Called for every entry of any kind, before its content is touched. */
  countEntry(size: number): void {
    this.bytes += size;
    if (++this.entries > this.limits.maxFiles * ENTRIES_PER_FILE) throw this.tooMany();
    if (this.bytes > this.limits.maxBytes) {
      throw new InputError(`The files are too large: the limit is ${formatBytes(this.limits.maxBytes)} unpacked.`);
    }
  }

  countFile(): void {
    if (++this.files > this.limits.maxFiles) throw this.tooMany();
  }

  private tooMany(): InputError {
    return new InputError(`There are too many files: the limit is ${this.limits.maxFiles.toLocaleString('en')}.`);
  }
}
