import {
  assignmentInput,
  assignmentView,
  deleteAssignment,
  extensionInput,
  getAssignment,
  grantExtension,
  listAssignments,
  newAssignmentInput,
  pageOf,
  scaleInput,
  setAssignment,
  setScale,
  updateAssignment,
  withdrawExtension,
} from '@podium/core';
import { api, bySlug, type Route } from '../http/index.ts';
import { byAssignment, byProblem, byPupil } from './paths.ts';

const ALL = '/groups/:slug/assignments';
const ONE = `${ALL}/:assignment`;

export const assignmentApiRoutes: Route[] = [
  api({
    method: 'get',
    path: ALL,
    access: 'user',
    summary: "A group's assignments, in the order of their deadlines",
    params: bySlug,
    reply: pageOf(assignmentView),
    handle: async ({ core, viewer, params }) => ({
      items: await listAssignments(core, viewer, params.slug),
      next: null,
    }),
  }),
  api({
    method: 'post',
    path: ALL,
    access: 'organiser',
    summary: 'Set an assignment for one group or several. The reply has one for each',
    params: bySlug,
    body: newAssignmentInput,
    status: 201,
    reply: pageOf(assignmentView),
    async handle({ core, viewer, params, body }) {
      const paths = await setAssignment(core, viewer, params.slug, body);
      return { items: await Promise.all(paths.map((path) => getAssignment(core, viewer, path))), next: null };
    },
  }),
  api({
    method: 'get',
    path: ONE,
    access: 'user',
    summary: 'An assignment',
    params: byAssignment,
    reply: assignmentView,
    handle: ({ core, viewer, params }) => getAssignment(core, viewer, params),
  }),
  api({
    method: 'put',
    path: ONE,
    access: 'organiser',
    summary: "Replace an assignment's settings",
    params: byAssignment,
    body: assignmentInput,
    reply: assignmentView,
    handle: async ({ core, viewer, params, body }) =>
      getAssignment(core, viewer, await updateAssignment(core, viewer, params, body)),
  }),
  api({
    method: 'delete',
    path: ONE,
    access: 'organiser',
    summary: 'Delete an assignment that has no submissions',
    params: byAssignment,
    handle: ({ core, viewer, params }) => deleteAssignment(core, viewer, params),
  }),
  api({
    method: 'put',
    path: `${ONE}/scales/:problem`,
    access: 'organiser',
    summary: "Pick the totals between which a challenge's grade runs",
    params: byProblem,
    body: scaleInput,
    handle: ({ core, viewer, params, body }) => setScale(core, viewer, params, body),
  }),
  api({
    method: 'put',
    path: `${ONE}/extensions/:name`,
    access: 'organiser',
    summary: 'Give a pupil a later deadline, even after the end',
    params: byPupil,
    body: extensionInput,
    handle: ({ core, viewer, params, body }) => grantExtension(core, viewer, params, body),
  }),
  api({
    method: 'delete',
    path: `${ONE}/extensions/:name`,
    access: 'organiser',
    summary: 'Take back an extension',
    params: byPupil,
    handle: ({ core, viewer, params }) => withdrawExtension(core, viewer, params),
  }),
];
