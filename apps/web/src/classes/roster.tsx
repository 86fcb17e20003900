import {
  getManagedGroup,
  importedPupil,
  importRoster,
  pageOf,
  type RosterImport,
  reissueGroupSlips,
} from '@podium/core';
import type { VNode } from 'preact';
import { z } from 'zod';
import { USER_LIST } from '../entrants/pages.tsx';
import { ImportNotes, LoginSlips, type Slip, siteAddress } from '../entrants/slips.tsx';
import { api, bySlug, form, optionalField, type Route } from '../http/index.ts';
import { formatCount, Notice, Section, Table, UserLink } from '../ui/index.ts';
import { detailColumns, membersPage } from './members.tsx';
import { GroupLayout } from './parts.tsx';

const LISTED_NAMES = 20;

function slipsOf(pupils: { name: string; password: string | null; fullName: string | null }[]): Slip[] {
  return pupils.flatMap(({ name, password, fullName }) =>
    password === null ? [] : { name, password, holder: fullName },
  );
}

function Outcome({ pupils, unlisted }: RosterImport): VNode {
  const created = pupils.filter((pupil) => pupil.created).length;
  return (
    <>
      <Notice tone="good">
        The file has {formatCount(pupils.length, 'pupil')}, with {formatCount(created, 'new account')}.
      </Notice>
      {unlisted.length > 0 && (
        <Notice tone="warn">
          It does not have {formatCount(unlisted.length, 'member')} of the group, and nobody was removed:{' '}
          {unlisted.slice(0, LISTED_NAMES).join(', ')}
          {unlisted.length > LISTED_NAMES && ' and others'}.
        </Notice>
      )}
    </>
  );
}

function Reading({ pupils, notes }: RosterImport): VNode {
  return (
    <Section title="How the file was read">
      <ImportNotes notes={notes} />
      <Table
        label="Imported pupils"
        rows={pupils}
        columns={[
          { head: 'Name', class: 'grow', cell: ({ name }) => <UserLink name={name} /> },
          ...detailColumns(pupils),
          { head: 'Account', cell: ({ created }) => (created ? 'New' : 'Existed') },
        ]}
      />
    </Section>
  );
}

const byManager = { access: 'organiser', params: bySlug } as const;

export const rosterRoutes: Route[] = [
  form({
    ...byManager,
    path: '/admin/groups/:slug/members/import',
    upload: USER_LIST,
    retry: membersPage,
    async handle({ core, viewer, params: { slug }, files, request }) {
      const imported = await importRoster(core, viewer, slug, files[0]);
      const group = await getManagedGroup(core, viewer, slug);
      return (
        <GroupLayout group={group} part="Members">
          <Outcome {...imported} />
          <LoginSlips site={siteAddress(request)} title={group.title} slips={slipsOf(imported.pupils)} />
          <Reading {...imported} />
        </GroupLayout>
      );
    },
  }),
  form({
    ...byManager,
    path: '/admin/groups/:slug/members/slips',
    body: z.object({ name: optionalField(z.string()) }),
    retry: membersPage,
    async handle({ core, viewer, params: { slug }, body, request }) {
      const group = await getManagedGroup(core, viewer, slug);
      const slips = slipsOf(await reissueGroupSlips(core, viewer, slug, body.name));
      return (
        <GroupLayout group={group} part="Login slips">
          <LoginSlips site={siteAddress(request)} title={group.title} slips={slips} />
        </GroupLayout>
      );
    },
  }),
  api({
    ...byManager,
    method: 'post',
    path: '/groups/:slug/members/import',
    summary: 'Enrol everyone in a roster, making the accounts that are missing',
    upload: USER_LIST,
    reply: pageOf(importedPupil).extend({
      notes: z.array(z.string()).describe('How the file was understood.'),
      unlisted: z.array(z.string()).describe('The members that the file does not have. They stay.'),
    }),
    async handle({ core, viewer, params, files }) {
      const { pupils, ...rest } = await importRoster(core, viewer, params.slug, files[0]);
      return { items: pupils, next: null, ...rest };
    },
  }),
  api({
    ...byManager,
    method: 'post',
    path: '/groups/:slug/slips',
    summary: 'Replace the passwords of members whose accounts I imported',
    body: z.strictObject({ name: z.string().optional().describe('One member. By default, all of those.') }),
    reply: pageOf(z.object({ name: z.string(), fullName: z.string().nullable(), password: z.string() })),
    handle: async ({ core, viewer, params, body }) => ({
      items: await reissueGroupSlips(core, viewer, params.slug, body.name),
      next: null,
    }),
  }),
];
