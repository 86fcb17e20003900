import {
  type ContestView,
  type EntrantTimesView,
  entrantChanges,
  getEntrantTimes,
  getManagedContest,
  updateEntrant,
  valid,
} from '@podium/core';
import type { VNode } from 'preact';
import { z } from 'zod';
import { ContestLayout } from '../contests/contest-layout.tsx';
import { byName, bySlug, form, page, type Route, redirect } from '../http/index.ts';
import { Button, Card, Facts, Form, Input, instantIn, Notice, Time, TimeInput } from '../ui/index.ts';
import { formatMinutes } from './lengths.ts';

const PATH = '/admin/contests/:slug/entrants/:name/times';
const params = bySlug.extend(byName.shape);

function timesPath(slug: string, name: string): string {
  return `/admin/contests/${slug}/entrants/${encodeURIComponent(name)}/times`;
}

interface TimesProps {
  contest: ContestView;
  times: EntrantTimesView;
}

function whyFixed({ contest, times }: TimesProps): string | null {
  if (times.virtual) return 'This is a virtual entry, so its times cannot change.';
  if (contest.group) return "In an assignment, give an extension in the group's gradebook.";
  return contest.phase === 'published' ? 'The results are published. To change these times, reopen the contest.' : null;
}

function Standing({ contest: { windowMinutes }, times }: TimesProps): VNode {
  const { name, awaitsStart, startsAt, endsAt, own } = times;
  const facts = {
    [awaitsStart ? 'May start from' : 'Start']: <Time value={startsAt} />,
    [awaitsStart ? 'Must end by' : 'End']: <Time value={endsAt} />,
    Window: windowMinutes !== null && `${formatMinutes(windowMinutes)}${awaitsStart ? ', not started' : ''}`,
    'Extra time': own.extraMinutes > 0 && formatMinutes(own.extraMinutes),
  };
  return (
    <Card
      title={
        <>
          Times of <bdi>{name}</bdi>
        </>
      }
    >
      <Facts facts={facts} />
    </Card>
  );
}

function TimesForm({ contest: { slug, windowMinutes }, times: { name, own } }: TimesProps): VNode {
  return (
    <Card title="Change them">
      <Form action={timesPath(slug, name)}>
        <Input
          label="Extra minutes"
          name="extraMinutes"
          type="number"
          min={0}
          required
          value={own.extraMinutes}
          hint="Added to whichever end holds. The results wait for it."
        />
        <TimeInput label="Its own start" name="startsAt" value={own.startsAt} />
        <TimeInput label="Its own end" name="endsAt" value={own.endsAt} />
        <input type="hidden" name="startsAtShown" value={own.startsAt ?? ''} />
        <input type="hidden" name="endsAtShown" value={own.endsAt ?? ''} />
        <small class="muted">
          {windowMinutes === null
            ? "Where one is empty, the contest's holds."
            : 'With no start, the entrant presses Start. With no end, it has the length of the window.'}
        </small>
        <Button>Save</Button>
      </Form>
    </Card>
  );
}

const timesPage = page({
  path: PATH,
  access: 'organiser',
  params,
  async handle({ core, viewer, params: { slug, name } }) {
    const contest = await getManagedContest(core, viewer, slug);
    const times = await getEntrantTimes(core, viewer, slug, name);
    const fixed = whyFixed({ contest, times });
    return (
      <ContestLayout contest={contest} part={`Times of ${times.name}`}>
        <div class="columns">
          <Standing contest={contest} times={times} />
          {fixed ? <Notice>{fixed}</Notice> : <TimesForm contest={contest} times={times} />}
        </div>
        <p>
          <a href={`/admin/contests/${slug}/entrants`}>Back to the entrants</a>
        </p>
      </ContestLayout>
    );
  },
});

/** The form has no fractions of a second. */
function isAsShown(typed: string | null, shown: string | null): boolean {
  if (typed === null || shown === null) return typed === shown;
  return Math.floor(Date.parse(typed) / 1000) === Math.floor(Date.parse(shown) / 1000);
}

export const timesRoutes: Route[] = [
  timesPage,
  form({
    path: PATH,
    access: 'organiser',
    params,
    retry: timesPage,
    body: z.object({ extraMinutes: z.string() }).catchall(z.string()),
    async handle({ core, viewer, params: { slug, name }, body }) {
      // A time that was left alone is not sent: the entrant may have pressed Start since the page was shown.
      const edited = (field: 'startsAt' | 'endsAt'): string | null | undefined => {
        const typed = instantIn(body, field);
        return isAsShown(typed, body[`${field}Shown`] || null) ? undefined : typed;
      };
      const changes = {
        extraMinutes: Number(body.extraMinutes),
        startsAt: edited('startsAt'),
        endsAt: edited('endsAt'),
      };
      await updateEntrant(core, viewer, slug, name, valid(entrantChanges, changes));
      return redirect(timesPath(slug, name), 'The times are saved.');
    },
  }),
];
