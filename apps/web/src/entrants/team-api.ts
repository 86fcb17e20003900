import {
  addTeam,
  getTeam,
  importedTeam,
  importTeams,
  pageOf,
  teamChanges,
  teamInput,
  teamView,
  updateTeam,
} from '@podium/core';
import { z } from 'zod';
import { api, bySlug, type Route } from '../http/index.ts';
import { USER_LIST } from './pages.tsx';
import { byEntrant } from './paths.ts';

export const teamApiRoutes: Route[] = [
  api({
    method: 'post',
    path: '/contests/:slug/teams',
    access: 'organiser',
    summary: 'Enter several users as one entrant',
    params: bySlug,
    body: teamInput,
    handle: ({ core, viewer, params, body }) => addTeam(core, viewer, params.slug, body),
  }),
  api({
    method: 'post',
    path: '/contests/:slug/teams/import',
    access: 'organiser',
    summary: 'Enter the teams of a CSV file, making the accounts that are missing',
    params: bySlug,
    upload: USER_LIST,
    reply: pageOf(importedTeam).extend({ notes: z.array(z.string()).describe('How the file was understood.') }),
    async handle({ core, viewer, params, files }) {
      const { teams, notes } = await importTeams(core, viewer, params.slug, files[0]);
      return { items: teams, next: null, notes };
    },
  }),
  api({
    method: 'get',
    path: '/contests/:slug/teams/:name',
    access: 'public',
    summary: "A team's members, affiliation and division",
    params: byEntrant,
    reply: teamView,
    handle: ({ core, viewer, params }) => getTeam(core, viewer, params.slug, params.name),
  }),
  api({
    method: 'patch',
    path: '/contests/:slug/teams/:name',
    access: 'organiser',
    summary: "Change a team's name, members, affiliation or division",
    params: byEntrant,
    body: teamChanges,
    handle: ({ core, viewer, params, body }) => updateTeam(core, viewer, params.slug, params.name, body),
  }),
];
