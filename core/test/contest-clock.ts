import type { Core } from '../src/index.ts';

export const minutesFromNow = (minutes: number) => new Date(Date.now() + minutes * 60_000).toISOString();

/** Lets time pass in a contest, by moving its times and those of its submissions back. */
export async function passMinutes(core: Core, slug: string, minutes: number): Promise<void> {
  await core.db.$executeRaw`
    WITH moved AS (
      UPDATE "Contest" SET "startsAt" = "startsAt" - shift, "endsAt" = "endsAt" - shift,
        "freezesAt" = "freezesAt" - shift, "dueAt" = "dueAt" - shift
      FROM make_interval(mins => ${minutes}::int) AS shift WHERE slug = ${slug} RETURNING id, shift
    ), own AS (
      UPDATE "Entrant" SET "startsAt" = "startsAt" - shift, "endsAt" = "endsAt" - shift, "dueAt" = "dueAt" - shift
      FROM moved WHERE "contestId" = moved.id
    )
    UPDATE "Submission" SET "createdAt" = "createdAt" - shift FROM moved WHERE "contestId" = moved.id`;
}
