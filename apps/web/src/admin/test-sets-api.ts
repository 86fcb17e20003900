import {
  awaitPreparation,
  discardTestSet,
  fitTimeLimit,
  getPreview,
  getTestSet,
  getTestSetFile,
  getVerification,
  listTestSets,
  pageOf,
  pageQuery,
  previewView,
  programsInput,
  publishTestSet,
  regenerateTestSet,
  replacePrograms,
  reviseTestSet,
  seedInput,
  startPreview,
  startVerification,
  testSetChanges,
  testSetSummary,
  testSetView,
  uploadTestSet,
  verificationView,
} from '@podium/core';
import { z } from 'zod';
import { api, byId, bySlug, type Call, type Reply, type Route, storedFile } from '../http/index.ts';
import { MANY_FILES, PROGRAMS, programsIn, readingOptions } from './uploads.ts';

export const testFileQuery = z.object({ test: z.string(), file: z.enum(['input', 'answer']) });

export async function sendTestFile({
  core,
  viewer,
  params,
  query: { test, file },
}: Call<'admin', { id: number }, z.infer<typeof testFileQuery>>): Promise<Reply> {
  return storedFile(
    core,
    `${test}.${file === 'input' ? 'in' : 'ans'}`,
    await getTestSetFile(core, viewer, params.id, test, file),
  );
}

const ofOneSet = { access: 'organiser', params: byId } as const;
const makesDraft = { method: 'post', status: 201, reply: testSetView } as const;

export const testSetApiRoutes: Route[] = [
  api({
    method: 'get',
    path: '/problems/:slug/test-sets',
    access: 'organiser',
    summary: "A problem's test sets, newest first",
    params: bySlug,
    query: pageQuery,
    reply: pageOf(testSetSummary),
    handle: ({ core, viewer, params, query }) => listTestSets(core, viewer, params.slug, query),
  }),
  api({
    ...makesDraft,
    path: '/problems/:slug/test-sets',
    access: 'organiser',
    summary: 'Upload tests (a zip, a tar.gz or loose files) as a draft; the reply comes once they have been checked',
    params: bySlug,
    body: readingOptions,
    upload: MANY_FILES,
    async handle({ core, viewer, params, files, body }) {
      const { id } = await uploadTestSet(core, viewer, params.slug, files, body);
      return awaitPreparation(core, viewer, id);
    },
  }),
  api({
    ...ofOneSet,
    method: 'get',
    path: '/test-sets/:id',
    summary: 'A test set: its tests, groups, limits and warnings',
    reply: testSetView,
    handle: ({ core, viewer, params }) => getTestSet(core, viewer, params.id),
  }),
  api({
    ...ofOneSet,
    method: 'get',
    path: '/test-sets/:id/file',
    summary: "One test's input or answer",
    query: testFileQuery,
    produces: 'application/octet-stream',
    handle: sendTestFile,
  }),
  api({
    ...ofOneSet,
    method: 'delete',
    path: '/test-sets/:id',
    summary: 'Discard a draft',
    handle: async ({ core, viewer, params }) => void (await discardTestSet(core, viewer, params.id)),
  }),
  api({
    ...ofOneSet,
    method: 'post',
    path: '/test-sets/:id/publish',
    summary: 'Publish a draft, or go back to an older set; submissions with no result on it are judged',
    reply: testSetSummary,
    async handle({ core, viewer, params }) {
      await publishTestSet(core, viewer, params.id);
      return getTestSet(core, viewer, params.id);
    },
  }),
  api({
    ...ofOneSet,
    ...makesDraft,
    path: '/test-sets/:id/edits',
    summary: 'Make a draft with other limits, points, roles or ranking; it replaces this set if that is a draft',
    body: testSetChanges,
    handle: async ({ core, viewer, params, body }) =>
      getTestSet(core, viewer, (await reviseTestSet(core, viewer, params.id, body)).id),
  }),
  api({
    ...ofOneSet,
    ...makesDraft,
    path: '/test-sets/:id/fit-time-limit',
    summary: 'The draft of this set that has `fittingTimeMs` as its time limit; it is made if there is none yet',
    handle: async ({ core, viewer, params }) =>
      getTestSet(core, viewer, (await fitTimeLimit(core, viewer, params.id)).id),
  }),
  api({
    ...ofOneSet,
    ...makesDraft,
    path: '/test-sets/:id/programs',
    summary: 'Make a draft with another `checker`, `validator`, `reference` or `visualiser`, each sent as a file',
    body: programsInput,
    upload: PROGRAMS,
    async handle({ core, viewer, params, files, body }) {
      const { id } = await replacePrograms(core, viewer, params.id, programsIn(files), body);
      return getTestSet(core, viewer, id);
    },
  }),
  api({
    ...ofOneSet,
    ...makesDraft,
    path: '/test-sets/:id/regenerate',
    summary: 'Make a draft whose hidden tests are generated from a private seed',
    body: seedInput,
    handle: async ({ core, viewer, params, body }) =>
      awaitPreparation(core, viewer, (await regenerateTestSet(core, viewer, params.id, body)).id),
  }),
  api({
    ...ofOneSet,
    method: 'post',
    path: '/test-sets/:id/preview',
    summary: "Judge the problem's submissions on this set, without publishing it",
    status: 202,
    handle: ({ core, viewer, params }) => startPreview(core, viewer, params.id),
  }),
  api({
    ...ofOneSet,
    method: 'get',
    path: '/test-sets/:id/preview',
    summary: 'The verdicts, scores and ranks that publishing this set would change',
    reply: previewView,
    handle: ({ core, viewer, params }) => getPreview(core, viewer, params.id),
  }),
  api({
    ...ofOneSet,
    method: 'post',
    path: '/test-sets/:id/verification',
    summary: "Judge the jury's solutions on this set",
    status: 202,
    handle: ({ core, viewer, params }) => startVerification(core, viewer, params.id),
  }),
  api({
    ...ofOneSet,
    method: 'get',
    path: '/test-sets/:id/verification',
    summary: "Whether each of the jury's solutions got what its package expects",
    reply: verificationView,
    handle: ({ core, viewer, params }) => getVerification(core, viewer, params.id),
  }),
];
