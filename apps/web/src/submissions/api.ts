import {
  bestOutputsView,
  getBestOutputs,
  getSubmission,
  getTrial,
  listSubmissions,
  PRACTICE,
  pageOf,
  slugField,
  startTrial,
  submissionQuery,
  submissionSummary,
  submissionView,
  submit,
  trialView,
} from '@podium/core';
import { z } from 'zod';
import { api, byId, bySlug, type Route } from '../http/index.ts';
import { submissionBody, submissionUpload, takeOutputs } from './outputs-input.ts';
import { sourceBody, sourceUpload, takeSource } from './source-input.ts';
import { resultFile, sourceFile } from './submission-files.ts';

const sending = {
  method: 'post',
  access: 'user',
  params: bySlug,
  upload: sourceUpload,
  status: 201,
  reply: z.object({ id: z.number() }),
} as const;

export const submissionApiRoutes: Route[] = [
  api({
    ...sending,
    path: '/problems/:slug/submissions',
    summary: 'Submit a solution, or outputs',
    upload: submissionUpload,
    headers: { 'Idempotency-Key': 'Sending the same submission again with the same key gives the first one’s id.' },
    body: submissionBody,
    async handle(call) {
      const idempotencyKey = call.request.get('Idempotency-Key') || undefined;
      const outputs = await takeOutputs(call);
      const sent = outputs ? { outputs } : await takeSource(call);
      const input = { ...sent, contest: call.body.contest || undefined, idempotencyKey };
      return submit(call.core, call.viewer, call.params.slug, input);
    },
  }),
  api({
    method: 'get',
    path: '/problems/:slug/bests',
    access: 'user',
    summary: 'Your best on each test, where outputs are submitted',
    params: bySlug,
    query: z.object({
      contest: slugField
        .or(z.literal(PRACTICE))
        .optional()
        .describe('By default, the one that you would submit to now.'),
    }),
    reply: bestOutputsView,
    handle: ({ core, viewer, params, query }) => getBestOutputs(core, viewer, params.slug, query.contest),
  }),
  api({
    method: 'get',
    path: '/submissions',
    access: 'public',
    summary: 'Submissions, newest first',
    query: submissionQuery,
    reply: pageOf(submissionSummary),
    handle: ({ core, viewer, query }) => listSubmissions(core, viewer, query),
  }),
  api({
    method: 'get',
    path: '/submissions/:id',
    access: 'public',
    summary: 'A submission, with its results so far',
    params: byId,
    reply: submissionView,
    handle: ({ core, viewer, params }) => getSubmission(core, viewer, params.id),
  }),
  api({
    ...sourceFile,
    method: 'get',
    summary: 'Your source, byte for byte, or a zip of your outputs',
    produces: 'application/octet-stream',
  }),
  api({
    ...resultFile,
    method: 'get',
    summary: 'Your output or standard error on a sample or open test, or its picture; of outputs, on any test',
    produces: '*/*',
  }),
  api({
    ...sending,
    path: '/problems/:slug/runs',
    summary: 'Run a program without submitting it',
    body: sourceBody.extend({ input: z.string().optional().describe('Without it, the samples are run and checked.') }),
    async handle(call) {
      const { core, viewer, params, body } = call;
      return startTrial(core, viewer, params.slug, { ...(await takeSource(call)), input: body.input });
    },
  }),
  api({
    method: 'get',
    path: '/runs/:id',
    access: 'user',
    summary: 'The result of one of your runs',
    params: byId,
    reply: trialView,
    handle: ({ core, viewer, params }) => getTrial(core, viewer, params.id),
  }),
];
