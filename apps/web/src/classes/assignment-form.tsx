import {
  type AssignmentView,
  assignmentInput,
  type Core,
  deleteAssignment,
  type GroupView,
  getAssignment,
  getManagedGroup,
  listManagedGroups,
  listProblems,
  newAssignmentInput,
  setAssignment,
  updateAssignment,
  type Viewer,
  valid,
} from '@podium/core';
import type { VNode } from 'preact';
import { z } from 'zod';
import { chosenLanguages, FoldedLanguageChoices } from '../admin/language-choices.tsx';
import { bySlug, form, page, type Route, redirect } from '../http/index.ts';
import {
  ActionButton,
  Button,
  Card,
  Checkbox,
  Form,
  Input,
  instantIn,
  TextArea,
  TimeInput,
  usePage,
} from '../ui/index.ts';
import { GroupLayout } from './parts.tsx';
import { assignmentPath, byAssignment, managePath } from './paths.ts';

const OFFERED_GROUPS = 50;
const OFFERED_PROBLEMS = 100;

/** Only the groups and the languages may be sent more than once. */
const assignmentFields = z
  .object({
    alsoFor: z.preprocess((slugs) => [slugs ?? []].flat(), z.array(z.string())).default([]),
    languages: chosenLanguages,
  })
  .catchall(z.string());

function assignmentFrom({ alsoFor: _, languages, ...rest }: z.infer<typeof assignmentFields>): object {
  const fields: Record<string, string | undefined> = rest;
  return {
    title: fields.title,
    description: fields.description,
    problems: fields.problems?.match(/[^\s,]+/g) ?? [],
    languages,
    latePercent: fields.latePercent || 0,
    startsAt: instantIn(fields, 'startsAt') ?? undefined,
    dueAt: instantIn(fields, 'dueAt'),
    endsAt: instantIn(fields, 'endsAt') ?? undefined,
  };
}

async function problemsOnOffer(core: Core, viewer: Viewer): Promise<string> {
  const { items, next } = await listProblems(core, viewer, { limit: OFFERED_PROBLEMS });
  const sentence = (label: string, kind: string): string => {
    const slugs = items.filter(({ scoring }) => scoring?.kind === kind).map(({ slug }) => slug);
    return slugs.length > 0 ? `${label}: ${slugs.join(', ')}.` : '';
  };
  const more = next === null ? '' : 'The problem list has more.';
  return [sentence('Exact', 'exact'), sentence('Challenges', 'challenge'), more].join(' ');
}

interface AssignmentFormProps {
  action: string;
  /** Says which problems there are to choose from. */
  available: string;
  assignment?: AssignmentView;
  otherGroups?: GroupView[];
}

function AssignmentForm({ action, available, assignment, otherGroups = [] }: AssignmentFormProps): VNode {
  const lastDay = assignment?.endsAt === assignment?.dueAt ? null : assignment?.endsAt;
  const refused = usePage().refused?.fields;
  return (
    <Form action={action}>
      <Input label="Title" name="title" required value={assignment?.title} />
      <Input
        label="Problems"
        name="problems"
        required
        value={assignment?.problems.map(({ slug }) => slug).join(' ')}
        hint={`Their slugs, in order: all exact problems, or all challenges. ${available}`}
      />
      <div class="field-row">
        <TimeInput
          label={assignment ? 'Start' : 'Start (now, if empty)'}
          name="startsAt"
          value={assignment?.startsAt}
        />
        <TimeInput label="Deadline" name="dueAt" value={assignment?.dueAt} required />
      </div>
      {otherGroups.length > 0 && (
        <fieldset class="choices">
          <legend>Also set it for</legend>
          {otherGroups.map(({ slug, title }) => (
            <Checkbox name="alsoFor" value={slug} label={title} />
          ))}
        </fieldset>
      )}
      <details class="folded" open={Boolean(lastDay || refused?.endsAt || Number(refused?.latePercent))}>
        <summary>Late work</summary>
        <div class="field-row">
          <Input
            label="Penalty for each day begun (%)"
            name="latePercent"
            type="number"
            min={0}
            max={100}
            value={assignment?.latePercent ?? 0}
            hint="With no last day, work is taken until the penalty leaves nothing. With neither, no late work is taken."
          />
          <TimeInput label="Last day" name="endsAt" value={lastDay} />
        </div>
      </details>
      <details class="folded" open={Boolean(assignment?.description)}>
        <summary>Instructions</summary>
        <TextArea label="Description" name="description" value={assignment?.description} hint="Markdown." />
      </details>
      <FoldedLanguageChoices chosen={assignment?.languages ?? []} />
      <Button>{assignment ? 'Save' : 'Set the assignment'}</Button>
    </Form>
  );
}

const newPage = page({
  path: '/admin/groups/:slug/new-assignment',
  access: 'organiser',
  params: bySlug,
  async handle({ core, viewer, params: { slug } }) {
    const group = await getManagedGroup(core, viewer, slug);
    const { items } = await listManagedGroups(core, viewer, { limit: OFFERED_GROUPS });
    return (
      <GroupLayout group={group} part="New assignment">
        <Card title="New assignment">
          <AssignmentForm
            action={`${managePath(slug)}/new-assignment`}
            available={await problemsOnOffer(core, viewer)}
            otherGroups={items.filter(({ id, owner }) => id !== group.id && owner === group.owner)}
          />
        </Card>
      </GroupLayout>
    );
  },
});

const editPage = page({
  path: '/admin/groups/:slug/assignments/:assignment/edit',
  access: 'organiser',
  params: byAssignment,
  async handle({ core, viewer, params }) {
    const group = await getManagedGroup(core, viewer, params.slug);
    const assignment = await getAssignment(core, viewer, params);
    const path = assignmentPath(params);
    const remove = (
      <ActionButton action={`${path}/delete`} confirm={`Delete ${assignment.title}?`} look="small quiet danger">
        Delete
      </ActionButton>
    );
    return (
      <GroupLayout group={group} part={assignment.title}>
        <Card title={`Edit ${assignment.title}`} actions={remove}>
          <AssignmentForm
            action={`${path}/edit`}
            available={await problemsOnOffer(core, viewer)}
            assignment={assignment}
          />
        </Card>
      </GroupLayout>
    );
  },
});

const onEditPage = { access: 'organiser', params: byAssignment, retry: editPage } as const;

export const assignmentFormRoutes: Route[] = [
  newPage,
  editPage,
  form({
    path: '/admin/groups/:slug/new-assignment',
    access: 'organiser',
    params: bySlug,
    body: assignmentFields,
    retry: newPage,
    async handle({ core, viewer, params: { slug }, body }) {
      const input = valid(newAssignmentInput, { ...assignmentFrom(body), alsoFor: body.alsoFor });
      const paths = await setAssignment(core, viewer, slug, input);
      return redirect(
        assignmentPath(paths[0]),
        `The assignment is set${paths.length > 1 ? ` for ${paths.length} groups` : ''}.`,
      );
    },
  }),
  form({
    ...onEditPage,
    path: '/admin/groups/:slug/assignments/:assignment/edit',
    body: assignmentFields,
    async handle({ core, viewer, params, body }) {
      const path = await updateAssignment(core, viewer, params, valid(assignmentInput, assignmentFrom(body)));
      return redirect(assignmentPath(path), 'The assignment is saved.');
    },
  }),
  form({
    ...onEditPage,
    path: '/admin/groups/:slug/assignments/:assignment/delete',
    async handle({ core, viewer, params }) {
      await deleteAssignment(core, viewer, params);
      return redirect(managePath(params.slug), 'The assignment is deleted.');
    },
  }),
];
