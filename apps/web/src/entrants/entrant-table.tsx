import type { ContestView, EntrantView } from '@podium/core';
import type { VNode } from 'preact';
import { ActionButton, Badge, Empty, Table, Time, UserLink, usePage, withQuery } from '../ui/index.ts';
import { formatMinutes } from '../windows/lengths.ts';
import { Members } from './parts.tsx';
import { entrantPath, entrantsPath } from './paths.ts';

interface RowProps {
  contest: ContestView;
  entrant: EntrantView;
}

function Name({ contest, entrant: { name, team, members, virtual, ranked } }: RowProps): VNode {
  return (
    <>
      {team ? (
        <a class="user" href={`/contests/${contest.slug}/teams/${encodeURIComponent(name)}`}>
          <bdi>{name}</bdi>
        </a>
      ) : (
        <UserLink name={name} />
      )}{' '}
      {virtual ? <Badge tone="info">Virtual</Badge> : !ranked && <Badge tone="warn">Unranked</Badge>}
      {team && <Members names={members} />}
    </>
  );
}

function hasOwnTimes({ startsAt, endsAt, extraMinutes }: EntrantView): boolean {
  return startsAt !== null || endsAt !== null || extraMinutes > 0;
}

function OwnTimes({ startsAt, endsAt, extraMinutes }: EntrantView): VNode {
  return (
    <>
      {startsAt && (
        <div>
          From <Time value={startsAt} />
        </div>
      )}
      {endsAt && (
        <div>
          Until <Time value={endsAt} />
        </div>
      )}
      {extraMinutes > 0 && <div>{formatMinutes(extraMinutes)} extra</div>}
    </>
  );
}

function Actions({ contest: { slug, group }, entrant: { name, ranked, virtual, submitted } }: RowProps): VNode {
  // So that the same page of the same search comes back.
  const query = Object.fromEntries(new URLSearchParams(usePage().url.split('?')[1]));
  const action = (part: string): string => withQuery(`${entrantsPath(slug)}/${part}`, query);
  const isByHand = !group && !virtual;
  return (
    <div class="row entrant-actions">
      {isByHand && (
        <>
          <a class="button small quiet" href={entrantPath(slug, name, 'edit')}>
            Edit
          </a>
          <a class="button small quiet" href={entrantPath(slug, name, 'times')}>
            Times
          </a>
        </>
      )}
      {!virtual && (
        <ActionButton action={action('rank')} values={{ name, ranked: String(!ranked) }} look="small quiet">
          {ranked ? 'Unrank' : 'Rank again'}
        </ActionButton>
      )}
      {!group && !submitted && (
        <ActionButton action={action('remove')} values={{ name }} confirm={`Remove ${name}?`} look="small quiet danger">
          Remove
        </ActionButton>
      )}
    </div>
  );
}

/** A column that is empty on this page is left out. */
export function EntrantTable({
  contest,
  entrants,
  isSearch,
}: {
  contest: ContestView;
  entrants: EntrantView[];
  isSearch: boolean;
}): VNode {
  const text = (value: string | null): VNode | null => (value === null ? null : <bdi>{value}</bdi>);
  return (
    <Table
      label="Entrants"
      rows={entrants}
      empty={<Empty title={isSearch ? 'No entrant matches' : 'Nobody has entered yet'} />}
      columns={[
        { head: 'Name', class: 'grow', cell: (entrant) => <Name contest={contest} entrant={entrant} /> },
        entrants.some(({ affiliation }) => affiliation) && {
          head: 'Affiliation',
          class: 'below entrant-detail',
          cell: ({ affiliation }) => text(affiliation),
        },
        entrants.some(({ division }) => division) && {
          head: 'Division',
          class: 'below entrant-detail',
          cell: ({ division }) => text(division),
        },
        entrants.some(hasOwnTimes) && {
          head: 'Own times',
          class: 'below',
          cell: (entrant) => <OwnTimes {...entrant} />,
        },
        {
          head: <span class="visually-hidden">Actions</span>,
          class: 'below',
          cell: (entrant) => <Actions contest={contest} entrant={entrant} />,
        },
      ]}
    />
  );
}
