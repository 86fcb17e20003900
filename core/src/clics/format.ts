/** The specification's ways to write a duration and an identifier. */
import { hash } from 'node:crypto';

export const MINUTE_MS = 60_000;

const LONGEST_ID = 36;
const DIGEST_LENGTH = 8;

/** Such as `1:02:03.004` or `-0:15:00.000`. */
export function relativeTime(ms: number): string {
  const length = Math.abs(ms);
  const hours = Math.floor(length / (60 * MINUTE_MS));
  return `${ms < 0 ? '-' : ''}${hours}${new Date(length).toISOString().slice(13, -1)}`;
}

/** An instant, and the same as counted from a start. */
export function momentOf(time: Date, start: Date): { time: string; contest_time: string } {
  return { time: time.toISOString(), contest_time: relativeTime(time.getTime() - start.getTime()) };
}

/**
 * The text itself where it is a valid identifier, and otherwise its beginning with a digest of all of it. Room is left
 * for `prefix`, which an award's identifier puts before it.
 */
export function identifier(text: string, prefix = ''): string {
  const room = LONGEST_ID - prefix.length;
  if (text.length <= room && /^\w[\w-]*$/.test(text)) return text;
  const words = text.normalize('NFKD').match(/\w+/g) ?? [];
  const beginning = words.join('-').slice(0, room - DIGEST_LENGTH - 1);
  return `${beginning}_${hash('sha256', text).slice(0, DIGEST_LENGTH)}`;
}
