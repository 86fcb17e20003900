import { InvalidArgumentError } from 'commander';

/** An id or a count. Pages write an id as `#12`. */
export function parseNumber(text: string): number {
  if (!/^#?[1-9]\d{0,8}$/.test(text)) throw new InvalidArgumentError('Give a whole number, from 1.');
  return Number(text.replace('#', ''));
}
