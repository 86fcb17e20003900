import {
  getBestOutputs,
  getProblem,
  getProfile,
  isAdmin,
  listProblemNames,
  listProblems,
  listSubmissions,
  pageQuery,
  submissionQuery,
} from '@podium/core';
import { LANGUAGES, OUTPUTS, VERDICT_NAMES } from '@podium/judge';
import { byName, bySlug, page, type Route } from '../http/index.ts';
import { manageUserPath } from '../moderation/user-page.tsx';
import { ProblemTable } from '../problems/problem-table.tsx';
import {
  Badge,
  Empty,
  FilterForm,
  Input,
  Layout,
  Live,
  ProblemLayout,
  Section,
  Select,
  Time,
  withQuery,
} from '../ui/index.ts';
import { BestOutputs } from './best-outputs.tsx';
import { CompareForm, HistoryChart } from './history.tsx';
import { languageName } from './languages.ts';
import { pendingTopics, ROWS_A_PAGE, SubmissionTable } from './submission-table.tsx';

const ANY: [string, string] = ['', 'Any'];
const LONGEST_LIST = 1000;

const allPage = page({
  path: '/submissions',
  access: 'public',
  query: submissionQuery,
  async handle({ core, viewer, query }) {
    const submissions = await listSubmissions(core, viewer, { ...query, limit: ROWS_A_PAGE });
    const problems = await listProblemNames(core, viewer);
    const { problem, user, language, verdict, contest, entrant } = query;
    const filtered = [problem, user, language, verdict, contest].some(Boolean);
    const tabs = viewer && [
      { href: '/submissions', label: 'Everyone’s' },
      { href: withQuery('/submissions', { user: viewer.name }), label: 'Mine', current: user === viewer.name },
    ];
    const empty = filtered ? (
      <Empty title="No submission fits">
        <a href="/submissions">Clear the filters</a> to see them all.
      </Empty>
    ) : (
      <Empty title="No submissions yet">
        <a href="/problems">Pick a problem</a>, and be the first.
      </Empty>
    );
    return (
      <Layout title="Submissions" tabs={tabs ?? undefined}>
        <FilterForm>
          <Select
            label="Problem"
            name="problem"
            value={problem}
            options={[ANY, ...problems.map(({ slug, title }) => [slug, title] as const)]}
          />
          <Input label="User" name="user" value={user} placeholder="Anyone" />
          <Select
            label="Language"
            name="language"
            value={language}
            options={[ANY, ...LANGUAGES.map(({ id, name }) => [id, name] as const), [OUTPUTS, languageName(OUTPUTS)]]}
          />
          <Select label="Verdict" name="verdict" value={verdict} options={[ANY, ...Object.entries(VERDICT_NAMES)]} />
          {contest && <Input label="Contest" name="contest" value={contest} />}
          {entrant && <Input label="Entrant" name="entrant" value={entrant} />}
        </FilterForm>
        <SubmissionTable page={submissions} empty={empty} />
      </Layout>
    );
  },
});

const minePage = page({
  path: '/problems/:slug/submissions',
  access: 'user',
  params: bySlug,
  query: pageQuery,
  async handle({ core, viewer, params: { slug }, query: { cursor } }) {
    const problem = await getProblem(core, viewer, slug);
    const mine = { problem: slug, user: viewer.name };
    const history = (await listSubmissions(core, viewer, { ...mine, limit: LONGEST_LIST })).items;
    const shown = await listSubmissions(core, viewer, { ...mine, cursor, limit: ROWS_A_PAGE });
    const bests = problem.judging?.task.kind === 'outputs' ? await getBestOutputs(core, viewer, slug) : null;
    const empty = (
      <Empty title="You have sent nothing yet">
        <a href={`/problems/${slug}/submit`}>Submit a solution</a>, and its score appears here.
      </Empty>
    );
    return (
      <ProblemLayout problem={problem} part="My submissions">
        <Live id="history" topics={pendingTopics(shown.items)}>
          {bests ? <BestOutputs slug={slug} bests={bests} /> : <HistoryChart submissions={history} problem={problem} />}
        </Live>
        <SubmissionTable page={shown} without={['problem', 'user']} empty={empty} />
        <CompareForm submissions={history} />
        <p>
          <a href={`/submissions?problem=${slug}`}>Everyone’s submissions to this problem</a>
        </p>
      </ProblemLayout>
    );
  },
});

const profilePage = page({
  path: '/users/:name',
  access: 'public',
  params: byName,
  query: pageQuery,
  async handle({ core, viewer, params, query: { cursor } }) {
    const { name, role, createdAt } = await getProfile(core, params.name);
    const submissions = await listSubmissions(core, viewer, { user: name, cursor, limit: ROWS_A_PAGE });
    const lead = (
      <>
        Joined <Time value={createdAt} relative />{' '}
        {role !== 'contestant' && <Badge tone="info">{role === 'admin' ? 'Admin' : 'Organiser'}</Badge>}
      </>
    );
    const own = viewer?.name === name;
    const problems = own ? (await listProblems(core, viewer, { limit: LONGEST_LIST, tried: 'true' })).items : [];
    const attempted = problems.filter(({ mine }) => mine !== null);
    const settings = own ? (
      <a class="button" href="/account">
        Password and tokens
      </a>
    ) : (
      isAdmin(viewer) && (
        <a class="button" href={manageUserPath(name)}>
          Manage
        </a>
      )
    );
    return (
      <Layout title={name} above="Profile" lead={lead} actions={settings}>
        {attempted.length > 0 && (
          <Section title="My results">
            <ProblemTable problems={attempted} />
          </Section>
        )}
        <Section title="Submissions">
          <SubmissionTable page={submissions} without={['user']} empty={<Empty title="No submissions to show" />} />
        </Section>
      </Layout>
    );
  },
});

export const submissionListRoutes: Route[] = [allPage, minePage, profilePage];
