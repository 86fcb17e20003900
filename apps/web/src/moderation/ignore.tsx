import { getSubmission, type SubmissionView, submissionChange, submissionView, updateSubmission } from '@podium/core';
import type { VNode } from 'preact';
import { z } from 'zod';
import { api, byId, form, type Route, redirect } from '../http/index.ts';
import { ActionButton } from '../ui/index.ts';

/** For whoever manages the submission. */
export function IgnoreButton({ submission: { id, ignored, final } }: { submission: SubmissionView }): VNode {
  const finalist = final ? ' The final run chose it, and judges no other in its place until it is run again.' : '';
  return (
    <ActionButton
      action={`/admin/submissions/${id}`}
      values={{ ignored: String(!ignored) }}
      confirm={ignored ? undefined : `Ignore this submission? It will count on no board.${finalist}`}
    >
      {ignored ? 'Count it again' : 'Ignore'}
    </ActionButton>
  );
}

export const ignoreRoutes: Route[] = [
  form({
    path: '/admin/submissions/:id',
    access: 'organiser',
    params: byId,
    body: z.object({ ignored: z.stringbool() }),
    async handle({ core, viewer, params: { id }, body }) {
      await updateSubmission(core, viewer, id, body);
      return redirect(`/submissions/${id}`, body.ignored ? undefined : 'This submission counts again.');
    },
  }),
  api({
    method: 'patch',
    path: '/submissions/:id',
    access: 'organiser',
    summary: 'Ignore a submission, or count it again',
    params: byId,
    body: submissionChange,
    reply: submissionView,
    async handle({ core, viewer, params: { id }, body }) {
      await updateSubmission(core, viewer, id, body);
      return getSubmission(core, viewer, id);
    },
  }),
];
