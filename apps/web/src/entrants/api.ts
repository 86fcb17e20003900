import {
  entrantChanges,
  entrantView,
  importEntrants,
  importedEntrant,
  inviteEntrants,
  listEntrants,
  loginSlip,
  pageOf,
  pageRoster,
  removeEntrant,
  reprintSlips,
  rosterQuery,
  slipChoice,
  updateEntrant,
} from '@podium/core';
import { z } from 'zod';
import { api, bySlug, type Route } from '../http/index.ts';
import { USER_LIST } from './pages.tsx';
import { byEntrant } from './paths.ts';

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
    method: 'get',
    path: '/contests/:slug/roster',
    summary: 'The entrants, with their members, details and own times',
    query: rosterQuery,
    reply: pageOf(entrantView).extend({ total: z.number().describe('How many match, on all pages.') }),
    handle: ({ core, viewer, params, query }) => pageRoster(core, viewer, params.slug, query),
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
    path: '/contests/:slug/slips',
    summary: 'Give new passwords to the entrants whose accounts you imported, to print their login slips again',
    body: slipChoice,
    reply: pageOf(loginSlip),
    handle: async ({ core, viewer, params, body }) => ({
      items: await reprintSlips(core, viewer, params.slug, body),
      next: null,
    }),
  }),
  api({
    method: 'patch',
    path: '/contests/:slug/entrants/:name',
    access: 'organiser',
    summary: 'Give an entrant times or details of its own, or take it off the boards',
    params: byEntrant,
    body: entrantChanges,
    handle: ({ core, viewer, params, body }) => updateEntrant(core, viewer, params.slug, params.name, body),
  }),
  api({
    method: 'delete',
    path: '/contests/:slug/entrants/:name',
    access: 'organiser',
    summary: 'Remove an entrant who has not submitted',
    params: byEntrant,
    handle: ({ core, viewer, params }) => removeEntrant(core, viewer, params.slug, params.name),
  }),
];
