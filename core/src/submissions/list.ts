import { VERDICTS } from '@podium/judge';
import { z } from 'zod';
import type { Core } from '../core.ts';
import { fromDecimal } from '../database.ts';
import { nameKey, scoreField, textField, timeField } from '../fields.ts';
import { type Page, pageById, pageQuery } from '../paging.ts';
import { loadDefinition } from '../test-sets/definition.ts';
import type { Viewer } from '../viewer.ts';
import { type FullSubmission, findSubmissions } from './access.ts';
import { isPartial } from './counted.ts';

export const statusField = z.enum(['queued', 'judging', 'done']);

export const submissionSummary = z.object({
  id: z.number(),
  problem: z.string().describe('Its slug.'),
  problemTitle: z.string(),
  problemId: z.number(),
  user: z.string(),
  contest: z.string().nullable(),
  language: z.string(),
  createdAt: timeField,
  status: statusField,
  verdict: z.enum(VERDICTS).nullable(),
  score: scoreField.nullable().describe('Null until it is done, and if it is not ranked.'),
  partial: z.boolean().describe('The verdict is AC, but it has less than full marks, and so solves nothing.'),
  ignored: z.boolean().describe('An organiser has said that it counts for nothing.'),
  timeMs: z.number().nullable().describe('Of its slowest test.'),
  memoryKiB: z.number().nullable(),
});

export type SubmissionSummary = z.infer<typeof submissionSummary>;

const filter = textField(1, 200).optional();

export const submissionQuery = pageQuery.extend({
  problem: filter,
  user: filter,
  contest: filter,
  entrant: filter.describe('With `contest`: the name of an entrant, such as a team.'),
  language: filter,
  verdict: z.enum(VERDICTS).optional(),
});

export async function summariseSubmission(core: Core, submission: FullSubmission): Promise<SubmissionSummary> {
  const { id, problem, problemId, user, contest, language, createdAt, currentAttempt: attempt } = submission;
  const result = { verdict: attempt?.verdict ?? null, score: fromDecimal(attempt?.score ?? null) };
  return {
    id,
    problem: problem.slug,
    problemTitle: problem.title,
    problemId,
    user: user.name,
    contest: contest?.slug ?? null,
    language,
    createdAt: createdAt.toISOString(),
    status: attempt?.status ?? 'queued',
    ...result,
    partial:
      attempt?.verdict === 'AC' && isPartial(result, await loadDefinition(core, attempt.testSetId), attempt.scope),
    ignored: submission.ignored,
    timeMs: attempt?.timeMs ?? null,
    memoryKiB: attempt?.memoryKiB ?? null,
  };
}

/** Newest first. */
export async function listSubmissions(
  core: Core,
  viewer: Viewer,
  { cursor, limit, problem, user, contest, entrant, language, verdict }: z.infer<typeof submissionQuery>,
): Promise<Page<SubmissionSummary>> {
  const matching = {
    id: cursor === undefined ? undefined : { lt: cursor },
    problem: problem === undefined ? undefined : { slug: problem },
    user: user === undefined ? undefined : { nameKey: nameKey(user) },
    contest: contest === undefined ? undefined : { slug: contest },
    entrant: entrant === undefined ? undefined : { nameKey: nameKey(entrant) },
    currentAttempt: verdict === undefined ? undefined : { verdict },
    language,
  };
  const submissions = await findSubmissions(core, viewer, matching, limit + 1);
  const { items, next } = pageById(submissions, limit, (submission) => summariseSubmission(core, submission));
  return { items: await Promise.all(items), next };
}
