/** A team's own page, and the one on which a manager edits it. */
import { getContest, getManagedContest, getTeam, hasSlips, teamChanges, updateTeam, valid } from '@podium/core';
import { ContestLayout } from '../contests/contest-layout.tsx';
import { form, page, type Route, redirect } from '../http/index.ts';
import { Button, Card, Facts, Form, withQuery } from '../ui/index.ts';
import { BackToEntrants, Members, TeamFields, teamFields } from './parts.tsx';
import { byEntrant, entrantPath, entrantsPath, slipsPath } from './paths.ts';

const teamPage = page({
  path: '/contests/:slug/teams/:name',
  access: 'public',
  params: byEntrant,
  async handle({ core, viewer, params: { slug, name } }) {
    const team = await getTeam(core, viewer, slug, name);
    const contest = await getContest(core, viewer, slug);
    const edit = contest.managed && (
      <a class="button small" href={entrantPath(slug, team.name, 'edit')}>
        Edit
      </a>
    );
    const facts = {
      Members: <Members names={team.members} />,
      Affiliation: team.affiliation && <bdi>{team.affiliation}</bdi>,
      Division: team.division && <bdi>{team.division}</bdi>,
    };
    return (
      <ContestLayout contest={contest} part={team.name}>
        <div class="team-card">
          <Card title={<bdi>{team.name}</bdi>} actions={edit}>
            <Facts facts={facts} />
          </Card>
        </div>
      </ContestLayout>
    );
  },
});

const editing = { path: '/admin/contests/:slug/entrants/:name/edit', access: 'organiser', params: byEntrant } as const;

const editPage = page({
  ...editing,
  async handle({ core, viewer, params: { slug, name } }) {
    const contest = await getManagedContest(core, viewer, slug);
    const team = await getTeam(core, viewer, slug, name);
    const slips = (await hasSlips(core, viewer, slug, { entrant: name })) && (
      <a class="button small" href={withQuery(slipsPath(slug), { entrant: team.name })}>
        Print login slips
      </a>
    );
    return (
      <ContestLayout contest={contest} part={`Edit ${team.name}`}>
        <div class="team-card">
          <Card title={<bdi>{team.name}</bdi>} actions={slips}>
            <Form action={entrantPath(slug, team.name, 'edit')}>
              <TeamFields team={team} />
              <Button>Save</Button>
            </Form>
          </Card>
        </div>
        <BackToEntrants slug={slug} />
      </ContestLayout>
    );
  },
});

export const teamPageRoutes: Route[] = [
  teamPage,
  editPage,
  form({
    ...editing,
    retry: editPage,
    body: teamFields,
    async handle({ core, viewer, params: { slug, name }, body }) {
      await updateTeam(core, viewer, slug, name, valid(teamChanges, body));
      return redirect(entrantsPath(slug), 'The entrant is saved.');
    },
  }),
];
