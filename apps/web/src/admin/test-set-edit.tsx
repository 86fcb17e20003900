import {
  getTestSet,
  programsInput,
  regenerateTestSet,
  replacePrograms,
  reviseTestSet,
  seedInput,
  type TestSetView,
  testSetChanges,
  valid,
} from '@podium/core';
import type { VNode } from 'preact';
import { z } from 'zod';
import { byId, form, optionalField, page, type Route, redirect } from '../http/index.ts';
import {
  Button,
  Card,
  Dash,
  Facts,
  Form,
  Input,
  Pagination,
  Section,
  Table,
  useTyped,
  withQuery,
} from '../ui/index.ts';
import { LimitInputs, ProgramInputs, RankingInputs, testSetPath, UploadForm } from './parts.tsx';
import { isPrepared, TestSetLayout } from './test-set-layout.tsx';
import { AGGREGATE_NAMES, pageOfTests, ROLE_NAMES, testsQuery } from './test-set-tests.tsx';
import { PROGRAMS, programsIn } from './uploads.ts';

const EDITABLE_AGGREGATES = Object.fromEntries(['all', 'min', 'sum'].map((key) => [key, AGGREGATE_NAMES[key]]));

/** In the form, the part of a change that concerns one test or group is the field `KIND:NAME`. */
type Kind = 'roles' | 'points' | 'aggregates';

interface CellProps {
  kind: Kind;
  name: string;
  value: string;
  label: string;
  options?: Record<string, string>;
}

function Cell({ kind, name, value, label, options }: CellProps): VNode {
  const field = { name: `${kind}:${name}`, 'aria-label': `${label} of ${name}` };
  const shown = useTyped(field.name) ?? value;
  if (!options) return <input {...field} value={shown} inputMode="decimal" size={8} />;
  return (
    <select {...field}>
      {Object.entries(options).map(([option, text]) => (
        <option value={option} selected={option === shown}>
          {text}
        </option>
      ))}
    </select>
  );
}

function changesIn(fields: Record<string, unknown>): z.infer<typeof testSetChanges> {
  const of = (kind: Kind): object =>
    Object.fromEntries(
      Object.entries(fields).flatMap(([key, value]) =>
        key.startsWith(`${kind}:`) ? [[key.slice(kind.length + 1), value]] : [],
      ),
    );
  return valid(testSetChanges, { ...fields, roles: of('roles'), points: of('points'), aggregates: of('aggregates') });
}

function GroupEditor({ groups }: Pick<TestSetView, 'groups'>): VNode | null {
  const editable = groups.filter(({ hasSubgroups, points }) => !hasSubgroups && points !== null);
  if (editable.length === 0) return null;
  const aggregateCell = ({ name, aggregate }: TestSetView['groups'][number]): VNode | string =>
    aggregate in EDITABLE_AGGREGATES ? (
      <Cell kind="aggregates" name={name} value={aggregate} label="Scoring" options={EDITABLE_AGGREGATES} />
    ) : (
      AGGREGATE_NAMES[aggregate]
    );
  return (
    <Section title="Groups">
      <Table
        label="Groups"
        rows={editable}
        columns={[
          { head: 'Group', class: 'grow', cell: ({ name }) => name },
          { head: 'Scored by', cell: aggregateCell },
          {
            head: 'Points',
            cell: ({ name, points }) => <Cell kind="points" name={name} value={points ?? ''} label="Points" />,
          },
        ]}
      />
    </Section>
  );
}

function EditForm({ set, cursor }: { set: TestSetView; cursor: number }): VNode {
  const { tests, next } = pageOfTests(set, cursor);
  const summed = new Set(set.groups.filter(({ aggregate }) => aggregate === 'sum').map(({ name }) => name));
  const pointsCell = ({ name, group, points }: TestSetView['tests'][number]): VNode =>
    points !== null && group !== null && summed.has(group) ? (
      <Cell kind="points" name={name} value={points} label="Points" />
    ) : (
      <Dash />
    );
  return (
    <Form action={withQuery(`${testSetPath(set.id)}/edit`, { cursor: cursor || null })}>
      <LimitInputs limits={set.limits} />
      {set.scoring.kind === 'challenge' && <RankingInputs scoring={set.scoring} />}
      <GroupEditor groups={set.groups} />
      <Section title="Tests">
        <p class="muted">
          Samples are shown and never scored. Open tests are scored, and can be downloaded. A challenge contest ranks by
          the open and provisional tests while it runs, and by the final ones at its end.
        </p>
        <Table
          label="Tests"
          rows={tests}
          columns={[
            { head: 'Test', class: 'grow', cell: ({ name }) => name },
            {
              head: 'Role',
              cell: ({ name, role }) => (
                <Cell kind="roles" name={name} value={role} label="Role" options={ROLE_NAMES} />
              ),
            },
            set.scoring.kind === 'exact' && { head: 'Points', cell: pointsCell },
          ]}
        />
        <Pagination next={next} />
      </Section>
      <div class="row">
        <Button>Save as a draft</Button>
      </div>
    </Form>
  );
}

const editPage = page({
  path: '/admin/test-sets/:id/edit',
  access: 'organiser',
  params: byId,
  query: testsQuery,
  async handle({ core, viewer, params, query }) {
    const set = await getTestSet(core, viewer, params.id);
    const below = isPrepared(set) ? (
      <EditForm set={set} cursor={query.cursor} />
    ) : (
      <p class="muted">It can be edited once it has been prepared.</p>
    );
    return <TestSetLayout set={set} below={below} />;
  },
});

function ProgramForms({ set }: { set: TestSetView }): VNode {
  const { checker, validators, reference, visualiser, generator } = set.programs;
  const facts = {
    Checker: checker,
    'Reference solver': reference,
    Validators: validators.join(', ') || null,
    Visualiser: visualiser,
    Generator: generator,
  };
  return (
    <>
      <Card title="In this set">
        <Facts facts={facts} />
      </Card>
      <Card title="Replace programs">
        <p class="muted">
          Each is one source file. Those that you leave empty stay as they are, and the result is a draft.
        </p>
        <UploadForm action={`${testSetPath(set.id)}/programs`} button="Replace">
          <ProgramInputs />
        </UploadForm>
      </Card>
      {generator && isPrepared(set) && (
        <Card title="Regenerate the hidden tests">
          <p class="muted">
            Anyone who has the package can make its default tests. A private seed gives a draft whose provisional and
            final tests are yours alone.
          </p>
          <Form action={`${testSetPath(set.id)}/regenerate`}>
            <Input label="Seed" name="seed" autocomplete="off" hint="Leave it empty for a random one." />
            <div class="row">
              <Button>Regenerate</Button>
            </div>
          </Form>
        </Card>
      )}
    </>
  );
}

const programsPage = page({
  path: '/admin/test-sets/:id/programs',
  access: 'organiser',
  params: byId,
  async handle({ core, viewer, params }) {
    const set = await getTestSet(core, viewer, params.id);
    return <TestSetLayout set={set} below={<ProgramForms set={set} />} />;
  },
});

export const testSetEditRoutes: Route[] = [
  editPage,
  programsPage,
  form({
    path: '/admin/test-sets/:id/edit',
    access: 'organiser',
    params: byId,
    body: z.record(z.string(), z.unknown()),
    retry: editPage,
    handle: async ({ core, viewer, params, body }) =>
      redirect(
        testSetPath((await reviseTestSet(core, viewer, params.id, changesIn(body))).id),
        'Your changes are saved in this draft.',
      ),
  }),
  form({
    path: '/admin/test-sets/:id/programs',
    access: 'organiser',
    params: byId,
    body: programsInput,
    upload: PROGRAMS,
    retry: programsPage,
    handle: async ({ core, viewer, params, files, body }) =>
      redirect(testSetPath((await replacePrograms(core, viewer, params.id, programsIn(files), body)).id)),
  }),
  form({
    path: '/admin/test-sets/:id/regenerate',
    access: 'organiser',
    params: byId,
    body: z.object({ seed: optionalField(seedInput.shape.seed) }),
    retry: programsPage,
    handle: async ({ core, viewer, params, body }) =>
      redirect(testSetPath((await regenerateTestSet(core, viewer, params.id, body)).id)),
  }),
];
