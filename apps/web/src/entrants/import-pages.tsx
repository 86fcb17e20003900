/** What an import answers with: the slips, and how the file was read. */
import { getManagedContest, importEntrants, importTeams, type Slip, type TeamImport } from '@podium/core';
import type { VNode } from 'preact';
import { ContestLayout } from '../contests/contest-layout.tsx';
import { bySlug, form, type Route } from '../http/index.ts';
import { formatCount, Notice, Section, Table, TextBlock, UserLink } from '../ui/index.ts';
import { entrantsPage, USER_LIST } from './pages.tsx';
import { BackToEntrants } from './parts.tsx';
import { ImportNotes, LoginSlips, siteAddress } from './slips.tsx';

type Person = TeamImport['teams'][number]['members'][number] & { team?: string };

function Entered({ what, people }: { what: string; people: Person[] }): VNode {
  const created = people.filter((person) => person.created).length;
  return (
    <Notice tone="good">
      Entered {what}, with {formatCount(created, 'new account')}.
    </Notice>
  );
}

function Passwords({ slips }: { slips: Slip[] }): VNode | null {
  const lines = slips.filter(({ isGiven }) => !isGiven).map(({ name, password }) => `${name}\t${password}`);
  if (lines.length === 0) return null;
  return (
    <details class="folded">
      <summary>The passwords as text</summary>
      <TextBlock title="Passwords" text={lines.join('\n')} copy />
    </details>
  );
}

function Reading({ notes, people }: { notes: string[]; people: Person[] }): VNode {
  return (
    <Section title="How the file was read">
      <ImportNotes notes={notes} />
      <Table
        label="Imported entrants"
        rows={people}
        columns={[
          people.some(({ team }) => team) && {
            head: 'Team',
            class: 'entrant-detail',
            cell: ({ team }) => <bdi>{team}</bdi>,
          },
          { head: 'Name', cell: ({ name }) => <UserLink name={name} /> },
          {
            head: 'Account',
            class: 'grow',
            cell: ({ created }) => (created ? 'New' : 'Existed, and keeps its password'),
          },
        ]}
      />
    </Section>
  );
}

const fromAList = { access: 'organiser', params: bySlug, retry: entrantsPage, upload: USER_LIST } as const;

export const importPageRoutes: Route[] = [
  form({
    ...fromAList,
    path: '/admin/contests/:slug/entrants/import',
    async handle({ core, viewer, params: { slug }, files, request }) {
      const { entrants, slips, notes } = await importEntrants(core, viewer, slug, files[0]);
      const contest = await getManagedContest(core, viewer, slug);
      return (
        <ContestLayout contest={contest} part="Entrants">
          <Entered what={formatCount(entrants.length, 'user')} people={entrants} />
          <LoginSlips site={siteAddress(request)} title={contest.title} slips={slips} />
          <Passwords slips={slips} />
          <Reading notes={notes} people={entrants} />
          <BackToEntrants slug={slug} />
        </ContestLayout>
      );
    },
  }),
  form({
    ...fromAList,
    path: '/admin/contests/:slug/teams/import',
    async handle({ core, viewer, params: { slug }, files, request }) {
      const { teams, slips, notes } = await importTeams(core, viewer, slug, files[0]);
      const contest = await getManagedContest(core, viewer, slug);
      const people = teams.flatMap(({ name: team, members }) => members.map((member) => ({ ...member, team })));
      return (
        <ContestLayout contest={contest} part="Entrants">
          <Entered what={formatCount(teams.length, 'team')} people={people} />
          <LoginSlips site={siteAddress(request)} title={contest.title} slips={slips} />
          <Reading notes={notes} people={people} />
          <BackToEntrants slug={slug} />
        </ContestLayout>
      );
    },
  }),
];
