import { rejudge, rejudgeInput, rejudgeProgress } from '@podium/core';
import { z } from 'zod';
import { form, optionalField, page, type Route, redirect } from '../http/index.ts';
import { AdminLayout, Button, Card, Form, formatCount, Input, Live, Notice, Progress, withQuery } from '../ui/index.ts';

const { problem, contest, user, submission } = rejudgeInput.shape;

const rejudgePage = page({
  path: '/admin/rejudge',
  access: 'organiser',
  query: rejudgeInput,
  async handle({ core, viewer, query }) {
    const named = Object.values(query).some((value) => value !== undefined);
    const progress = named && (await rejudgeProgress(core, viewer, query));
    const busy = progress && progress.done < progress.total;
    return (
      <AdminLayout under="/admin/problems" title="Rejudge">
        {progress && (
          <Live id="progress" everySeconds={busy ? 1 : undefined}>
            <Notice>
              {busy ? (
                <Progress {...progress} label="Submissions judged" />
              ) : (
                `${formatCount(progress.total, 'submission matches', 'submissions match')}, and none is waiting.`
              )}
            </Notice>
          </Live>
        )}
        <Card>
          <p class="muted">
            Submissions that match every field you fill in are judged again, after live ones. Each old result stays on
            the leaderboard until the new one exists.
          </p>
          <Form action="/admin/rejudge">
            <div class="field-row">
              <Input label="Problem's slug" name="problem" value={query.problem} />
              <Input label="Contest's slug" name="contest" value={query.contest} />
              <Input label="User" name="user" value={query.user} />
              <Input label="Submission number" name="submission" type="number" min={1} value={query.submission} />
            </div>
            <div class="row">
              <Button>Rejudge</Button>
            </div>
          </Form>
        </Card>
      </AdminLayout>
    );
  },
});

export const rejudgeRoutes: Route[] = [
  rejudgePage,
  form({
    path: '/admin/rejudge',
    access: 'organiser',
    body: z.object({
      problem: optionalField(problem),
      contest: optionalField(contest),
      user: optionalField(user),
      submission: optionalField(submission),
    }),
    retry: rejudgePage,
    async handle({ core, viewer, body }) {
      await rejudge(core, viewer, body);
      return redirect(withQuery('/admin/rejudge', body), 'The rejudge has started.');
    },
  }),
];
