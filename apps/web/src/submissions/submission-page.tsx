import {
  type BestOutputsView,
  type Core,
  findPreviousId,
  getBestOutputs,
  getSubmission,
  idField,
  PRACTICE,
  Refusal,
  type SubmissionView,
  type Viewer,
} from '@podium/core';
import { OUTPUTS } from '@podium/judge';
import type { VNode } from 'preact';
import { z } from 'zod';
import { byId, page, type Route } from '../http/index.ts';
import { IgnoreButton } from '../moderation/ignore.tsx';
import { ActionButton, Layout, Live, Notice, Section, Time, UserLink, usePage } from '../ui/index.ts';
import { BestOutputs } from './best-outputs.tsx';
import { Comparison } from './comparison.tsx';
import { languageName } from './languages.ts';
import { OutputsView } from './outputs-view.tsx';
import { sourceDiff } from './source-diff.tsx';
import { SourceView } from './source-view.tsx';
import { resultFile, sourceFile } from './submission-files.ts';
import { SubmissionResult } from './submission-result.tsx';

const QUEUE_POLL_SECONDS = 3;

function Actions({ submission, previous }: { submission: SubmissionView; previous?: number }): VNode {
  const { viewer } = usePage();
  const { id, problem, contest, user, language } = submission;
  return (
    <>
      {viewer?.name === user && (
        <a class="button small" href={`/problems/${problem}/submit?from=${id}`}>
          {language === OUTPUTS ? 'Send more' : 'Edit and resend'}
        </a>
      )}
      {submission.managed && (
        <ActionButton action="/admin/rejudge" values={{ submission: id }}>
          Rejudge
        </ActionButton>
      )}
      {submission.managed && <IgnoreButton submission={submission} />}
      {previous !== undefined && (
        <a class="button small" href={`/submissions/compare?a=${previous}&b=${id}`}>
          Compare with #{previous}
        </a>
      )}
      <a class="button small" href={contest ? `/contests/${contest}` : `/problems/${problem}/leaderboard`}>
        {contest ? 'Contest' : 'See the leaderboard'}
      </a>
    </>
  );
}

function isInspectable({ source, outputs }: SubmissionView): boolean {
  return source !== null || outputs !== null;
}

/** For the author of outputs: the bests that these count towards, unless those are no longer the viewer's to see. */
async function bestsBeside(core: Core, viewer: Viewer, submission: SubmissionView): Promise<BestOutputsView | null> {
  const { outputs, user, problem, contest } = submission;
  if (outputs === null || viewer?.name !== user) return null;
  const bests = await getBestOutputs(core, viewer, problem, contest ?? PRACTICE).catch((error: unknown) =>
    error instanceof Refusal ? null : Promise.reject(error),
  );
  return bests?.contest === contest ? bests : null;
}

const submissionPage = page({
  path: '/submissions/:id',
  access: 'public',
  params: byId,
  async handle({ core, viewer, params: { id } }) {
    const submission = await getSubmission(core, viewer, id);
    const { problem, problemTitle, user, language, createdAt, status, source, outputs } = submission;
    const previous = isInspectable(submission) ? await findPreviousId(core, viewer, submission) : undefined;
    const bests = await bestsBeside(core, viewer, submission);
    const lead = (
      <>
        By <UserLink name={user} /> · {languageName(language)} · <Time value={createdAt} />
      </>
    );
    return (
      <Layout
        title={`Submission #${id}`}
        above={<a href={`/problems/${problem}`}>{problemTitle}</a>}
        lead={lead}
        actions={<Actions submission={submission} previous={previous} />}
      >
        {submission.ignored && (
          <Notice tone="warn">An organiser has ignored this submission: it counts for nothing.</Notice>
        )}
        {status !== 'done' && (
          <noscript>
            <Notice>
              It is still being judged. <a href={`/submissions/${id}`}>Look again</a>.
            </Notice>
          </noscript>
        )}
        <Live
          id="result"
          topics={[`submission:${id}`]}
          everySeconds={status === 'queued' ? QUEUE_POLL_SECONDS : undefined}
        >
          <SubmissionResult submission={submission} />
          {bests && <BestOutputs slug={problem} bests={bests} />}
          {outputs && <OutputsView submission={submission} />}
        </Live>
        {!isInspectable(submission) && (
          <p class="muted">
            Only its author and the organisers can see the {language === OUTPUTS ? 'files' : 'source'}.
          </p>
        )}
        {source !== null && (
          <Section title="Source">
            <SourceView id={id} language={language} source={source} />
          </Section>
        )}
      </Layout>
    );
  },
});

const comparisonPage = page({
  path: '/submissions/compare',
  access: 'user',
  query: z.object({ a: idField, b: idField }),
  async handle({ core, viewer, query }) {
    const [a, b] = await Promise.all([query.a, query.b].map((id) => getSubmission(core, viewer, id)));
    if (!isInspectable(a) || !isInspectable(b)) throw new Refusal('forbidden', 'You can compare only your own.');
    if (a.problem !== b.problem) throw new Refusal('invalid', 'Those two submissions are to different problems.');
    const diff = a.source === null || b.source === null ? null : await sourceDiff(core, a.source, b.source);
    return (
      <Layout
        title={`Comparing #${a.id} with #${b.id}`}
        above={<a href={`/problems/${a.problem}/submissions`}>{a.problemTitle}</a>}
      >
        <Comparison a={a} b={b} diff={diff} />
      </Layout>
    );
  },
});

export const submissionPageRoutes: Route[] = [comparisonPage, submissionPage, page(sourceFile), page(resultFile)];
