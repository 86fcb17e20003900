import {
  accountsCsv,
  type EntrantImport,
  getManagedContest,
  importEntrants,
  inviteEntrants,
  listEntrants,
  removeEntrant,
} from '@podium/core';
import type { VNode } from 'preact';
import { z } from 'zod';
import { ContestLayout } from '../contests/contest-layout.tsx';
import { bySlug, form, page, type Route, redirect, type UploadRule } from '../http/index.ts';
import {
  ActionButton,
  Button,
  Card,
  Empty,
  Form,
  formatCount,
  Input,
  Notice,
  Section,
  Table,
  TextArea,
  TextBlock,
  UserLink,
} from '../ui/index.ts';

export const USER_LIST: UploadRule = { maxBytes: ({ maxRequestBytes }) => maxRequestBytes };

const entrantsPath = (slug: string): string => `/admin/contests/${slug}/entrants`;

const entrantsPage = page({
  path: '/admin/contests/:slug/entrants',
  access: 'organiser',
  params: bySlug,
  async handle({ core, viewer, params: { slug } }) {
    const contest = await getManagedContest(core, viewer, slug);
    const names = await listEntrants(core, viewer, slug);
    const path = entrantsPath(slug);
    const remove = (name: string): VNode => (
      <ActionButton action={`${path}/remove`} values={{ name }} look="small quiet danger">
        Remove
      </ActionButton>
    );
    return (
      <ContestLayout contest={contest} part="Entrants">
        <div class="columns">
          <Card title="Import from CSV">
            <Form action={`${path}/import`} multipart>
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
            <Form action={path}>
              <TextArea label="Names" name="names" rows={3} required hint="One a line." />
              <Button>Invite</Button>
            </Form>
          </Card>
        </div>
        <Section title={formatCount(names.length, 'entrant')}>
          <Table
            label="Entrants"
            rows={names}
            empty={<Empty title="Nobody has entered yet" />}
            columns={[
              { head: 'Name', class: 'grow', cell: (name) => <UserLink name={name} /> },
              { head: <span class="visually-hidden">Action</span>, cell: remove },
            ]}
          />
        </Section>
      </ContestLayout>
    );
  },
});

function Imported({ entrants, notes }: EntrantImport): VNode {
  const created = entrants.filter((entrant) => entrant.created).length;
  const withPasswords = entrants.filter(({ password }) => password !== null);
  const csv = accountsCsv(withPasswords);
  const save = (
    <a download="passwords.csv" href={`data:text/csv;charset=utf-8,${encodeURIComponent(csv)}`}>
      Download
    </a>
  );
  return (
    <>
      <Notice tone="good">
        Entered {formatCount(entrants.length, 'user')}, with {formatCount(created, 'new account')}.
        {withPasswords.length > 0 && ' Keep these passwords: they are not shown again.'}
      </Notice>
      {withPasswords.length > 0 && (
        <TextBlock
          title="Passwords"
          text={withPasswords.map(({ name, password }) => `${name}\t${password}`).join('\n')}
          copy
          actions={save}
        />
      )}
      <Section title="How the file was read">
        <ul>
          {notes.map((note) => (
            <li>{note}</li>
          ))}
        </ul>
        <Table
          label="Imported entrants"
          rows={entrants}
          columns={[
            { head: 'Name', cell: ({ name }) => <UserLink name={name} /> },
            {
              head: 'Account',
              class: 'grow',
              cell: ({ created }) => (created ? 'New' : 'Existed, and keeps its password'),
            },
          ]}
        />
      </Section>
    </>
  );
}

const onThisPage = { access: 'organiser', params: bySlug, retry: entrantsPage } as const;

export const entrantPageRoutes: Route[] = [
  entrantsPage,
  form({
    ...onThisPage,
    path: '/admin/contests/:slug/entrants',
    body: z.object({ names: z.string() }),
    async handle({ core, viewer, params: { slug }, body }) {
      await inviteEntrants(
        core,
        viewer,
        slug,
        body.names.split('\n').filter((line) => line.trim() !== ''),
      );
      return redirect(entrantsPath(slug));
    },
  }),
  form({
    ...onThisPage,
    path: '/admin/contests/:slug/entrants/remove',
    body: z.object({ name: z.string() }),
    async handle({ core, viewer, params: { slug }, body }) {
      await removeEntrant(core, viewer, slug, body.name);
      return redirect(entrantsPath(slug));
    },
  }),
  form({
    ...onThisPage,
    path: '/admin/contests/:slug/entrants/import',
    upload: USER_LIST,
    async handle({ core, viewer, params: { slug }, files }) {
      const imported = await importEntrants(core, viewer, slug, files[0]);
      return (
        <ContestLayout contest={await getManagedContest(core, viewer, slug)} part="Entrants">
          <Imported {...imported} />
          <p>
            <a href={entrantsPath(slug)}>Back to the entrants</a>
          </p>
        </ContestLayout>
      );
    },
  }),
];
