import {
  createProblem,
  deleteProblem,
  getProblem,
  importCollection,
  importProblem,
  importReport,
  installTestlib,
  instantField,
  newProblem,
  problemChanges,
  problemView,
  reimportProblem,
  rejudge,
  rejudgeInput,
  rejudgeProgress,
  rejudgeView,
  removeTranslation,
  slugField,
  updateProblem,
} from '@podium/core';
import { FORMAT_NAMES } from '@podium/judge';
import { z } from 'zod';
import { api, bySlug, optionalField, type Route } from '../http/index.ts';
import { byLanguage } from '../problems/problem-files.ts';
import {
  flagField,
  MANY_FILES,
  ONE_ARCHIVE,
  PROGRAMS,
  programsIn,
  readingOptions,
  removedFiles,
  testsIn,
} from './uploads.ts';

const added = z.object({
  slug: z.string(),
  testSetId: z.number(),
  warnings: z.array(z.string()),
  ignoredFiles: z.array(z.string()),
});

const importOptions = readingOptions.extend({
  slug: optionalField(slugField).describe("By default, the package's own."),
  hidden: flagField,
});

export const collectionOptions = importOptions.extend({
  slug: optionalField(slugField).describe("The contest's. By default, its file's own."),
  startsAt: optionalField(instantField).describe("The contest's start, in place of its file's."),
  replaceStatements: flagField.describe('Of the problems that are on the site already.'),
});

export const adminProblemApiRoutes: Route[] = [
  api({
    method: 'post',
    path: '/problems',
    access: 'organiser',
    summary: `Import a package (${FORMAT_NAMES.join(', ')}); it is published once its tests are ready`,
    body: importOptions,
    upload: ONE_ARCHIVE,
    status: 201,
    reply: added,
    handle: ({ core, viewer, files, body }) => importProblem(core, viewer, files[0], body),
  }),
  api({
    method: 'post',
    path: '/collections',
    access: 'organiser',
    summary: 'Import every problem of an archive, and the contest that its files describe, with a result for each',
    body: collectionOptions,
    upload: ONE_ARCHIVE,
    reply: importReport,
    handle: ({ core, viewer, files, body }) => importCollection(core, viewer, files[0], body),
  }),
  api({
    method: 'post',
    path: '/problem-drafts',
    access: 'organiser',
    summary:
      'Create a hidden problem from its tests (`file`) and programs (`checker`, `validator`, `reference`, `visualiser`)',
    body: newProblem.extend(readingOptions.shape),
    upload: MANY_FILES,
    status: 201,
    reply: added,
    handle: ({ core, viewer, files, body }) =>
      createProblem(core, viewer, body, testsIn(files), programsIn(files), body),
  }),
  api({
    method: 'patch',
    path: '/problems/:slug',
    access: 'organiser',
    summary: "Change a problem's title, statement or visibility; files that are sent join the statement's",
    params: bySlug,
    body: problemChanges.extend({ hidden: flagField, removeFiles: removedFiles }),
    upload: MANY_FILES,
    reply: problemView,
    async handle({ core, viewer, params, body, files }) {
      await updateProblem(core, viewer, params.slug, body, files);
      return getProblem(core, viewer, params.slug);
    },
  }),
  api({
    method: 'delete',
    path: '/problems/:slug',
    access: 'organiser',
    summary: 'Delete a problem that has no submissions',
    params: bySlug,
    handle: ({ core, viewer, params }) => deleteProblem(core, viewer, params.slug),
  }),
  api({
    method: 'delete',
    path: '/problems/:slug/statements/:language',
    access: 'organiser',
    summary: 'Remove a translation of the statement',
    params: byLanguage,
    handle: ({ core, viewer, params }) => removeTranslation(core, viewer, params.slug, params.language),
  }),
  api({
    method: 'post',
    path: '/problems/:slug/package',
    access: 'organiser',
    summary: 'Import a newer package: its statement is shown at once, and its tests become a draft',
    params: bySlug,
    body: readingOptions,
    upload: ONE_ARCHIVE,
    status: 201,
    reply: z.object({ id: z.number() }),
    handle: ({ core, viewer, params, files, body }) => reimportProblem(core, viewer, params.slug, files[0], body),
  }),
  api({
    method: 'put',
    path: '/testlib',
    access: 'admin',
    summary: 'Install the testlib.h that packages use when they lack their own',
    upload: PROGRAMS,
    handle: ({ core, viewer, files }) => installTestlib(core, viewer, files[0]),
  }),
  api({
    method: 'post',
    path: '/rejudges',
    access: 'organiser',
    summary: 'Judge again one submission, or those of a user, a problem or a contest',
    body: rejudgeInput,
    status: 202,
    reply: rejudgeView,
    handle: ({ core, viewer, body }) => rejudge(core, viewer, body),
  }),
  api({
    method: 'get',
    path: '/rejudges',
    access: 'organiser',
    summary: 'How many of the matching submissions have been judged',
    query: rejudgeInput,
    reply: rejudgeView,
    handle: ({ core, viewer, query }) => rejudgeProgress(core, viewer, query),
  }),
];
