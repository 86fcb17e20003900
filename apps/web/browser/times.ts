import { serverNow } from './clock.ts';

const ABSOLUTE = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });
const EXACT = new Intl.DateTimeFormat(undefined, { dateStyle: 'full', timeStyle: 'long' });
const RELATIVE = new Intl.RelativeTimeFormat('en');

const UNITS = [
  ['day', 86_400_000],
  ['hour', 3_600_000],
  ['minute', 60_000],
] as const;

const RELATIVE_WITHIN_MS = 14 * 86_400_000;

function fromNow(date: Date): string {
  const difference = date.getTime() - serverNow();
  if (Math.abs(difference) > RELATIVE_WITHIN_MS) return ABSOLUTE.format(date);
  const unit = UNITS.find(([, length]) => Math.abs(difference) >= length);
  if (!unit) return difference > 5000 ? 'in under a minute' : 'just now';
  const rough = RELATIVE.format(Math.trunc(difference / unit[1]), unit[0]);
  // A deadline gets a second unit, since "in 1 hour" could be nearly two.
  const [finer, length] = UNITS[UNITS.indexOf(unit) + 1] ?? [];
  const rest = length ? Math.trunc((difference % unit[1]) / length) : 0;
  return rest > 0 ? `${rough} ${rest} ${finer}${rest === 1 ? '' : 's'}` : rough;
}

/** Rewrites each `<time>` in the viewer's own zone. */
export function localiseTimes(root: ParentNode): void {
  for (const element of root.querySelectorAll<HTMLTimeElement>('time[datetime]')) {
    const date = new Date(element.dateTime);
    if (Number.isNaN(date.getTime())) continue;
    const text = element.dataset.relative === 'true' ? fromNow(date) : ABSOLUTE.format(date);
    if (element.textContent !== text) element.textContent = text;
    element.title = EXACT.format(date);
  }
}
