import { statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { NATIVE } from '../languages/language.ts';
import { startOf } from '../sandbox/content.ts';

const ELF_64 = '\x7fELF\x02';
const HEADER = { tableOffset: 32, entrySize: 54, entries: 56, size: 64 };
const SEGMENT = { loadable: 1, memorySize: 40, size: 56 };

/** The largest segment that a compiled program asks the kernel for as it starts. 0 if it is not a native program. */
export function largestSegment(folder: string): number {
  const path = join(folder, basename(NATIVE.program));
  const size = statSync(path, { throwIfNoEntry: false })?.size ?? 0;
  if (size < HEADER.size) return 0;
  const bytes = startOf({ path, size }, 4096);
  if (bytes.toString('latin1', 0, ELF_64.length) !== ELF_64) return 0;
  let largest = 0;
  for (let index = 0; index < bytes.readUInt16LE(HEADER.entries); index++) {
    const at = Number(bytes.readBigUInt64LE(HEADER.tableOffset)) + index * bytes.readUInt16LE(HEADER.entrySize);
    if (at + SEGMENT.size > bytes.length || bytes.readUInt32LE(at) !== SEGMENT.loadable) continue;
    largest = Math.max(largest, Number(bytes.readBigUInt64LE(at + SEGMENT.memorySize)));
  }
  return largest;
}
