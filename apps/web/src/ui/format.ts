import { Exact, type Score, USUAL_DECIMALS } from '@podium/judge';

export { decimalsFor } from '@podium/judge';

const COUNTS = new Intl.NumberFormat('en');

/** With `decimals`, exactly that many. Otherwise up to three, or enough to show four digits of a small score. */
export function formatScore(score: Score, decimals?: number): string {
  const value = new Exact(score);
  const text =
    decimals === undefined
      ? value.toDecimalPlaces(Math.max(USUAL_DECIMALS, 3 - value.e)).toFixed()
      : value.toFixed(decimals);
  const [whole, fraction] = text.split('.');
  return whole.replace(/\B(?=(\d{3})+$)/g, ',') + (fraction ? `.${fraction}` : '');
}

export function formatCount(count: number, noun?: string, plural = `${noun}s`): string {
  const number = COUNTS.format(count);
  return noun ? `${number} ${count === 1 ? noun : plural}` : number;
}

export function formatBytes(bytes: number): string {
  const units = ['B', 'KiB', 'MiB', 'GiB', 'TiB'];
  const power = Math.min(Math.floor(Math.log2(Math.max(bytes, 1)) / 10), units.length - 1);
  return `${Number((bytes / 1024 ** power).toFixed(1))} ${units[power]}`;
}

export function formatDuration(milliseconds: number): string {
  if (milliseconds < 1000) return `${Math.round(milliseconds)} ms`;
  if (milliseconds < 120_000) return `${Number((milliseconds / 1000).toFixed(2))} s`;
  const minutes = Math.round(milliseconds / 60_000);
  const parts = [
    [Math.floor(minutes / 1440), 'd'],
    [Math.floor(minutes / 60) % 24, 'h'],
    [minutes % 60, 'min'],
  ];
  return parts.flatMap(([amount, unit]) => (amount ? `${amount} ${unit}` : [])).join(' ');
}
