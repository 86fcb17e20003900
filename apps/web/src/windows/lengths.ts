import type { ContestSummary } from '@podium/core';
import { formatDuration } from '../ui/index.ts';

const MINUTE_MS = 60_000;

export function formatMinutes(minutes: number): string {
  return formatDuration(minutes * MINUTE_MS);
}

/** How long an entrant has: the whole contest, or its window. */
export function formatLength({ startsAt, endsAt, windowMinutes }: ContestSummary): string {
  return formatDuration(Math.min(Date.parse(endsAt) - Date.parse(startsAt), (windowMinutes ?? Infinity) * MINUTE_MS));
}

/** What an entrant that started now would have, before the end that holds for it. */
export function formatTimeLeft(minutes: number, endsAt: string): string {
  return formatMinutes(Math.min(minutes, Math.ceil((Date.parse(endsAt) - Date.now()) / MINUTE_MS)));
}

export function endOfMinute(startsAt: string, minute: number): number {
  return Date.parse(startsAt) + (minute + 1) * MINUTE_MS;
}
