import { createHash } from 'node:crypto';
import {
  type Core,
  getBestOutputs,
  getContest,
  getProblem,
  getSubmission,
  getTrial,
  idField,
  liveWorkers,
  PRACTICE,
  type SubmitInput,
  slugField,
  startTrial,
  submit,
  type TrialView,
  type Viewer,
} from '@podium/core';
import { decodeAs, decodeSource, LANGUAGES } from '@podium/judge';
import { languageForFile } from '@podium/judge/languages';
import type { VNode } from 'preact';
import { z } from 'zod';
import { bySlug, form, json, page, type Route, redirect } from '../http/index.ts';
import { wantsJson } from '../http/serve-page.tsx';
import { NotReady } from '../problems/problem-aside.tsx';
import { Live, loginPath, Notice, ProblemLayout, withQuery } from '../ui/index.ts';
import { BestOutputs } from './best-outputs.tsx';
import { Destination, isOpenToAll } from './contest-choice.tsx';
import { OutputsForm } from './outputs-form.tsx';
import { digestOfOutputs, submissionBody, submissionUpload, takeOutputs } from './outputs-input.ts';
import { type SentSource, sourceUpload, takeSource } from './source-input.ts';
import { type Draft, SubmitForm } from './submit-form.tsx';
import { TrialResult } from './trial-result.tsx';

const RUN_WAIT_MS = 45_000;

async function showForm(core: Core, viewer: Viewer, slug: string, draft: Draft, trial?: TrialView): Promise<VNode> {
  const problem = await getProblem(core, viewer, slug, draft.contest);
  const { id, judging, scoring } = problem;
  const practising = draft.contest === PRACTICE && isOpenToAll(problem);
  // A contest that does not hide its problems is not among the problem's until one has entered it.
  const named = draft.contest && draft.contest !== PRACTICE ? await getContest(core, viewer, draft.contest) : undefined;
  const isOpen = named?.phase === 'running' && named.problems?.some((one) => one.slug === slug);
  const meant = isOpen ? [named] : problem.contests;
  const contests = practising ? [{ slug: PRACTICE, title: 'Practice' }] : meant;
  const takesOutputs = judging?.task.kind === 'outputs';
  const bestsIn = isOpen || practising ? draft.contest : undefined;
  const bests = takesOutputs && viewer ? await getBestOutputs(core, viewer, slug, bestsIn) : null;
  const SendForm = takesOutputs ? OutputsForm : SubmitForm;
  return (
    <ProblemLayout problem={problem} part="Submit">
      {!viewer && (
        <Notice>
          <a href={loginPath(`/problems/${slug}/submit`)}>Log in</a> to submit a solution or to run one.
        </Notice>
      )}
      <Destination problem={problem} contests={meant} practising={practising} />
      <Live id="form" topics={judging ? [] : [`problem:${id}`]}>
        {judging ? (
          <SendForm slug={slug} judging={judging} contests={contests} draft={draft} />
        ) : (
          <NotReady problem={problem} />
        )}
      </Live>
      {bests && <BestOutputs slug={slug} bests={bests} />}
      {trial && trial.status !== 'done' && (
        <noscript>
          <Notice>
            The run has not finished.{' '}
            <a href={`/problems/${slug}/submit?run=${trial.id}`} target="_blank" rel="noopener">
              Look again in a new tab
            </a>
            .
          </Notice>
        </noscript>
      )}
      {!takesOutputs && (
        <Live id="run" topics={trial && trial.status !== 'done' ? [`trial:${trial.id}`] : []}>
          {trial && (
            <TrialResult trial={trial} scored={scoring?.kind === 'challenge'} interactive={judging?.interactive} />
          )}
        </Live>
      )}
    </ProblemLayout>
  );
}

/** Public, so that someone whose session has ended gets their source back with the refusal. */
const submitPage = page({
  path: '/problems/:slug/submit',
  access: 'public',
  params: bySlug,
  query: z.object({
    from: idField.optional(),
    run: idField.optional(),
    contest: slugField.or(z.literal(PRACTICE)).optional(),
  }),
  async handle({ core, viewer, params: { slug }, query: { from, run, contest }, request }) {
    if (!viewer && request.method === 'GET') return redirect(loginPath(request.originalUrl));
    const earlier = from === undefined ? undefined : await getSubmission(core, viewer, from);
    const trial = run === undefined ? undefined : await getTrial(core, viewer, run);
    return showForm(
      core,
      viewer,
      slug,
      {
        contest: contest ?? earlier?.contest ?? undefined,
        language: earlier?.language,
        source: earlier?.source ?? undefined,
      },
      trial,
    );
  },
});

/** Where the file's ending overrules the list, the choice among that ending's languages is left to what is on offer. */
function withFileLanguage(sent: SentSource): SentSource {
  const agrees = !sent.fileName || languageForFile(sent.fileName, sent.language, LANGUAGES) === sent.language;
  return agrees ? sent : { ...sent, language: undefined };
}

/** For a browser without scripts, which cannot follow the run. If it takes too long, it is shown unfinished. */
async function awaitTrial(core: Core, viewer: Viewer, id: number): Promise<TrialView> {
  if ((await liveWorkers(core)).length === 0) return getTrial(core, viewer, id);
  const finished = async (): Promise<TrialView | null> => {
    const trial = await getTrial(core, viewer, id);
    return trial.status === 'done' ? trial : null;
  };
  const patience = AbortSignal.timeout(RUN_WAIT_MS);
  return core.events.waitFor(`trial:${id}`, finished, patience).catch(() => getTrial(core, viewer, id));
}

/** The source as the run read it. */
function textOf({ source }: SentSource, { assumedEncoding }: TrialView): string {
  if (typeof source === 'string') return source;
  return assumedEncoding ? decodeAs(Buffer.from(source), assumedEncoding) : decodeSource(source);
}

const common = { access: 'user', params: bySlug, upload: sourceUpload, retry: submitPage } as const;

export const submitRoutes: Route[] = [
  submitPage,
  form({
    ...common,
    path: '/problems/:slug/submit',
    upload: submissionUpload,
    body: submissionBody.extend({ key: z.string().optional() }),
    async handle(call) {
      const { core, viewer, params, body } = call;
      const outputs = await takeOutputs(call);
      const sent: SubmitInput = outputs ? { outputs } : withFileLanguage(await takeSource(call));
      // A double click makes one submission; going back, editing and sending again makes another.
      const idempotencyKey =
        body.key &&
        createHash('sha256')
          .update(`${body.key} ${sent.language} ${body.contest ?? ''}`)
          .update(outputs ? await digestOfOutputs(outputs) : (sent.source ?? ''))
          .digest('hex');
      const { id } = await submit(core, viewer, params.slug, {
        ...sent,
        contest: body.contest || undefined,
        idempotencyKey: idempotencyKey || undefined,
      });
      return redirect(`/submissions/${id}`);
    },
  }),
  form({
    ...common,
    path: '/problems/:slug/runs',
    body: submissionBody
      .pick({ language: true, source: true, contest: true })
      .extend({ on: z.enum(['samples', 'input']).default('samples'), input: z.string().default('') }),
    async handle(call) {
      const { core, viewer, params, body, request } = call;
      const sent = withFileLanguage(await takeSource(call));
      const input = body.on === 'input' ? body.input : undefined;
      const { id } = await startTrial(core, viewer, params.slug, { ...sent, input });
      if (wantsJson(request))
        return json({ address: withQuery(`/problems/${params.slug}/submit`, { run: id, contest: body.contest }) });
      const trial = await awaitTrial(core, viewer, id);
      const draft = {
        contest: body.contest || undefined,
        source: textOf(sent, trial),
        language: sent.language,
        input: body.input,
      };
      return showForm(core, viewer, params.slug, draft, trial);
    },
  }),
];
