/** Setting and editing homework. An assignment is stored as a contest, whose settings follow from these few. */
import { z } from 'zod';
import { loadCatalogue } from '../contests/catalogue.ts';
import { chooseProblems } from '../contests/lineup.ts';
import { type ContestInput, contestInput, instantField } from '../contests/settings.ts';
import type { FullContest } from '../contests/stored.ts';
import type { Core } from '../core.ts';
import { slugField } from '../fields.ts';
import type { QueuedWork } from '../jobs.ts';
import { Refusal, valid } from '../refusal.ts';
import { loadDefinition } from '../test-sets/definition.ts';
import { type Account, requireOrganiser, type Viewer } from '../viewer.ts';
import type { LateTerms } from '../workflows/assignment-rules.ts';
import { addContest, deleteContest, saving, updateContest } from '../workflows/edit-contest.ts';
import { type AssignmentPath, findManagedAssignment, findManagedGroup, lockGroups } from './access.ts';
import { enterMembers } from './enrolment.ts';
import { DAY_MS } from './grade.ts';
import { privateSlug } from './slugs.ts';

const MAX_GROUPS = 50;

export const assignmentInput = z.strictObject({
  title: contestInput.shape.title,
  slug: slugField.optional().describe('By default as before, or made from the title.'),
  description: contestInput.shape.description,
  problems: contestInput.shape.problems.describe('All exact, or all challenges.'),
  languages: contestInput.shape.languages,
  startsAt: instantField.optional().describe('By default as before, or now.'),
  dueAt: instantField.describe('The deadline.'),
  latePercent: z.coerce.number().int().min(0).max(100).default(0).describe('What late work loses for each day begun.'),
  endsAt: instantField
    .optional()
    .describe('The last moment for late work. By default, when the penalty has left nothing; with none, the deadline.'),
});

export const newAssignmentInput = assignmentInput.extend({
  alsoFor: z.array(slugField).max(MAX_GROUPS).default([]).describe('More groups, each of which gets its own copy.'),
});

type AssignmentInput = z.infer<typeof assignmentInput>;

function lateTermsOf({ dueAt, endsAt, latePercent }: AssignmentInput): { terms: LateTerms; endsAt: string } {
  const deadline = new Date(dueAt);
  const daysToNothing = latePercent === 0 ? 0 : Math.ceil(100 / latePercent);
  const end = new Date(endsAt ?? deadline.getTime() + daysToNothing * DAY_MS);
  const takesLateWork = end > deadline;
  if (end < deadline || (latePercent > 0 && !takesLateWork)) {
    throw new Refusal('invalid', 'The last day for late work must come after the deadline.');
  }
  return { terms: { dueAt: takesLateWork ? deadline : null, latePercent }, endsAt: end.toISOString() };
}

/** Exact problems are judged on all of their tests and challenges on the provisional ones, so no contest has both. */
async function ruleFor(core: Core, manager: Account, slugs: string[], old?: FullContest): Promise<'ioi' | 'challenge'> {
  const chosen = await chooseProblems(core.db, manager, slugs, old);
  const { problemsById } = await loadCatalogue(core);
  const examples: { exact?: string; challenge?: string } = {};
  for (const { id, slug } of chosen) {
    const testSetId = problemsById.get(id)?.publishedTestSetId;
    if (testSetId) examples[(await loadDefinition(core, testSetId)).scoring.kind] ??= slug;
  }
  const { exact, challenge } = examples;
  if (!exact || !challenge) return challenge ? 'challenge' : 'ioi';
  throw new Refusal('invalid', `${challenge} is a challenge and ${exact} is not. Set them as two assignments.`);
}

async function asContest(
  core: Core,
  manager: Account,
  input: AssignmentInput,
  old?: FullContest,
): Promise<{ contest: ContestInput; terms: LateTerms }> {
  const { title, description, problems, languages } = input;
  const { terms, endsAt } = lateTermsOf(input);
  const startsAt = input.startsAt ?? (old?.startsAt ?? new Date()).toISOString();
  if (new Date(input.dueAt) <= new Date(startsAt)) {
    throw new Refusal('invalid', 'The deadline must come after the start.');
  }
  const contest = valid(contestInput, {
    ...old,
    ...{ title, description, problems, languages, startsAt, endsAt },
    slug: input.slug ?? old?.slug ?? privateSlug(title),
    rule: await ruleFor(core, manager, problems, old),
    entry: 'invited',
    hidesProblems: false,
    allowsVirtual: false,
  });
  return { contest, terms };
}

/** For all of the groups or for none. Returns each one's assignment, the first group's first. */
export async function setAssignment(
  core: Core,
  viewer: Viewer,
  slug: string,
  { alsoFor, ...input }: z.infer<typeof newAssignmentInput>,
): Promise<AssignmentPath[]> {
  const manager = requireOrganiser(viewer);
  const finding = [...new Set([slug, ...alsoFor])].map((one) => findManagedGroup(core, viewer, one));
  const groups = (await Promise.all(finding)).map(({ group }) => group);
  if (input.slug !== undefined && groups.length > 1) {
    throw new Refusal('invalid', 'Each group gets an assignment of its own, so they cannot share a slug.');
  }
  const { contest, terms } = await asContest(core, manager, input);
  const paths = groups.map((group) => ({ slug: group.slug, assignment: input.slug ?? privateSlug(input.title) }));
  await saving(core, paths[0].assignment, async (transaction) => {
    await lockGroups(
      transaction,
      groups.map(({ id }) => id),
    );
    const work: QueuedWork[] = [];
    for (const [index, group] of groups.entries()) {
      const own = { ...contest, slug: paths[index].assignment };
      const added = await addContest(core, transaction, manager, own, { assignment: { group, terms } });
      await enterMembers(transaction, group.id, added.id);
      work.push(...added.work);
    }
    return work;
  });
  return paths;
}

/** The deadline and the penalty can change at any time, since grades are worked out when they are read. */
export async function updateAssignment(
  core: Core,
  viewer: Viewer,
  path: AssignmentPath,
  input: AssignmentInput,
): Promise<AssignmentPath> {
  const { manager, contest: old } = await findManagedAssignment(core, viewer, path);
  const { contest, terms } = await asContest(core, manager, input, old);
  return { slug: path.slug, assignment: (await updateContest(core, viewer, old.slug, contest, { terms })).slug };
}

export async function deleteAssignment(core: Core, viewer: Viewer, path: AssignmentPath): Promise<void> {
  await deleteContest(core, viewer, (await findManagedAssignment(core, viewer, path)).contest.slug);
}
