/** Manage > Entrants. */
import {
  addTeam,
  getManagedContest,
  hasSlips,
  inviteEntrants,
  pageRoster,
  removeEntrant,
  rosterQuery,
  teamInput,
  updateEntrant,
  valid,
} from '@podium/core';
import type { VNode } from 'preact';
import { z } from 'zod';
import { ContestLayout } from '../contests/contest-layout.tsx';
import { bySlug, form, page, type Route, redirect, type UploadRule } from '../http/index.ts';
import {
  Button,
  Card,
  FilterForm,
  Form,
  formatCount,
  Input,
  Notice,
  Pagination,
  Section,
  TextArea,
  usePage,
  withQuery,
} from '../ui/index.ts';
import { EntrantTable } from './entrant-table.tsx';
import { namesField, TeamFields, teamFields } from './parts.tsx';
import { entrantsPath, slipsPath, teamsPath } from './paths.ts';

export const USER_LIST: UploadRule = { maxBytes: ({ maxRequestBytes }) => maxRequestBytes };

/** Fewer entrants than this are taken in at a glance. */
const SEARCHED_FROM = 20;

function UserForms({ slug }: { slug: string }): VNode {
  return (
    <div class="columns">
      <Card title="Import from CSV">
        <Form action={`${entrantsPath(slug)}/import`} multipart>
          <Input
            label="File"
            name="file"
            type="file"
            required
            hint="A name column, and perhaps a password one. Missing accounts are made, with a random password where none is given."
          />
          <Button>Import</Button>
        </Form>
      </Card>
      <Card title="Invite users">
        <Form action={entrantsPath(slug)}>
          <TextArea label="Names" name="names" rows={3} required hint="One a line." />
          <Button>Invite</Button>
        </Form>
      </Card>
    </div>
  );
}

function TeamForms({ slug }: { slug: string }): VNode {
  const path = teamsPath(slug);
  return (
    <details class="folded" open={usePage().refused?.action.startsWith(path)}>
      <summary>Add teams</summary>
      <div class="columns">
        <Card title="Import teams">
          <Form action={`${path}/import`} multipart>
            <Input
              label="List of teams"
              name="file"
              type="file"
              required
              hint="CSV with a team column, and perhaps member 1, member 2, affiliation and division; or a row for each member; or the ICPC's teams.tsv. Missing accounts are made. A team with no members gets one to share."
            />
            <Button>Import teams</Button>
          </Form>
        </Card>
        <Card title="Add a team">
          <Form action={path}>
            <TeamFields />
            <Button>Add the team</Button>
          </Form>
        </Card>
      </div>
    </details>
  );
}

export const entrantsPage = page({
  path: '/admin/contests/:slug/entrants',
  access: 'organiser',
  params: bySlug,
  query: rosterQuery,
  async handle({ core, viewer, params: { slug }, query }) {
    const contest = await getManagedContest(core, viewer, slug);
    const { items, next, total } = await pageRoster(core, viewer, slug, query);
    const slips = (await hasSlips(core, viewer, slug, {})) && (
      <a class="button small" href={slipsPath(slug)}>
        Print login slips
      </a>
    );
    return (
      <ContestLayout contest={contest} part="Entrants">
        {contest.group ? (
          <Notice>An assignment's entrants are the members of its group.</Notice>
        ) : (
          <>
            <UserForms slug={slug} />
            <TeamForms slug={slug} />
          </>
        )}
        <Section title={formatCount(total, query.search ? 'matching entrant' : 'entrant')} actions={slips}>
          {(total >= SEARCHED_FROM || query.search) && (
            <FilterForm button="Search">
              <Input
                label="Entrant, member, affiliation or division"
                name="search"
                type="search"
                value={query.search}
              />
            </FilterForm>
          )}
          <EntrantTable contest={contest} entrants={items} isSearch={Boolean(query.search)} />
          <Pagination next={next} />
        </Section>
      </ContestLayout>
    );
  },
});

const onThisPage = { access: 'organiser', params: bySlug, retry: entrantsPage } as const;
const inTheTable = { ...onThisPage, query: rosterQuery.pick({ search: true, cursor: true }) };

export const entrantPageRoutes: Route[] = [
  entrantsPage,
  form({
    ...onThisPage,
    path: '/admin/contests/:slug/entrants',
    body: z.object({ names: namesField }),
    async handle({ core, viewer, params: { slug }, body }) {
      await inviteEntrants(core, viewer, slug, body.names);
      return redirect(entrantsPath(slug));
    },
  }),
  form({
    ...onThisPage,
    path: '/admin/contests/:slug/teams',
    body: teamFields,
    async handle({ core, viewer, params: { slug }, body }) {
      await addTeam(core, viewer, slug, valid(teamInput, body));
      return redirect(entrantsPath(slug), 'The team is entered.');
    },
  }),
  form({
    ...inTheTable,
    path: '/admin/contests/:slug/entrants/rank',
    body: z.object({ name: z.string(), ranked: z.enum(['true', 'false']) }),
    async handle({ core, viewer, params: { slug }, query, body }) {
      const ranked = body.ranked === 'true';
      await updateEntrant(core, viewer, slug, body.name, { ranked });
      const done = ranked ? 'The entrant is ranked again.' : "The entrant is off the contest's boards.";
      return redirect(withQuery(entrantsPath(slug), query), done);
    },
  }),
  form({
    ...inTheTable,
    path: '/admin/contests/:slug/entrants/remove',
    body: z.object({ name: z.string() }),
    async handle({ core, viewer, params: { slug }, query, body }) {
      await removeEntrant(core, viewer, slug, body.name);
      return redirect(withQuery(entrantsPath(slug), query));
    },
  }),
];
