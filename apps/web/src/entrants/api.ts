import {
  addTeam,
  entrantChanges,
  importEntrants,
  importedEntrant,
  inviteEntrants,
  listEntrants,
  pageOf,
  removeEntrant,
  teamInput,
  updateEntrant,
} from '@podium/core';
import { z } from 'zod';
import { api, byName, bySlug, type Route } from '../http/index.ts';
import { USER_LIST } from './pages.tsx';

const byManager = { access: 'organiser', params: bySlug } as const;

export const entrantApiRoutes: Route[] = [
  api({
    ...byManager,
    method: 'get',
    path: '/contests/:slug/entrants',
    summary: "The entrants' names",
    reply: pageOf(z.string()),
    handle: async ({ core, viewer, params }) => ({ items: await listEntrants(core, viewer, params.slug), next: null }),
  }),
  api({
    ...byManager,
    method: 'post',
    path: '/contests/:slug/entrants',
    summary: 'Invite users who have accounts',
    body: z.object({ names: z.array(z.string()).max(20_000) }),
    handle: ({ core, viewer, params, body }) => inviteEntrants(core, viewer, params.slug, body.names),
  }),
  api({
    ...byManager,
    method: 'post',
    path: '/contests/:slug/entrants/import',
    summary: 'Enter everyone in a CSV file, making the accounts that are missing',
    upload: USER_LIST,
    reply: pageOf(importedEntrant).extend({ notes: z.array(z.string()).describe('How the file was understood.') }),
    async handle({ core, viewer, params, files }) {
      const { entrants, notes } = await importEntrants(core, viewer, params.slug, files[0]);
      return { items: entrants, next: null, notes };
    },
  }),
  api({
    ...byManager,
    method: 'post',
    path: '/contests/:slug/teams',
    summary: 'Enter several users as one entrant',
    body: teamInput,
    handle: ({ core, viewer, params, body }) => addTeam(core, viewer, params.slug, body),
  }),
  api({
    method: 'patch',
    path: '/contests/:slug/entrants/:name',
    access: 'organiser',
    summary: 'Give an entrant times of its own, or take it off the boards',
    params: bySlug.extend(byName.shape),
    body: entrantChanges,
    handle: ({ core, viewer, params, body }) => updateEntrant(core, viewer, params.slug, params.name, body),
  }),
  api({
    method: 'delete',
    path: '/contests/:slug/entrants/:name',
    access: 'organiser',
    summary: 'Remove an entrant who has not submitted',
    params: bySlug.extend(byName.shape),
    handle: ({ core, viewer, params }) => removeEntrant(core, viewer, params.slug, params.name),
  }),
];
