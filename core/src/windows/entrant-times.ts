import { z } from 'zod';
import { findEntrant } from '../contests/entry.ts';
import { awaitsStart, timesOf } from '../contests/phases.ts';
import { findManagedContest } from '../contests/visibility.ts';
import type { Core } from '../core.ts';
import { timeField } from '../fields.ts';
import type { Viewer } from '../viewer.ts';

export const entrantTimesView = z.object({
  name: z.string(),
  startsAt: timeField.describe('The start that holds for it.'),
  endsAt: timeField.describe('The end that holds for it, with its extra time.'),
  awaitsStart: z.boolean().describe('It has not opened its window, and may do so between those times.'),
  virtual: z.boolean(),
  own: z
    .object({ startsAt: timeField.nullable(), endsAt: timeField.nullable(), extraMinutes: z.number() })
    .describe('What has been set for this entrant.'),
});

export type EntrantTimesView = z.infer<typeof entrantTimesView>;

export async function getEntrantTimes(
  core: Core,
  viewer: Viewer,
  slug: string,
  name: string,
): Promise<EntrantTimesView> {
  const { contest } = await findManagedContest(core, viewer, slug);
  const entrant = await findEntrant(core.db, contest.id, name);
  const { startsAt, endsAt } = timesOf(contest, entrant);
  return {
    name: entrant.name,
    startsAt: startsAt.toISOString(),
    endsAt: endsAt.toISOString(),
    awaitsStart: awaitsStart(contest, entrant),
    virtual: entrant.virtual,
    own: {
      startsAt: entrant.startsAt?.toISOString() ?? null,
      endsAt: entrant.endsAt?.toISOString() ?? null,
      extraMinutes: entrant.extraMinutes,
    },
  };
}
