import { getProblem, listProblems, pageOf, pageQuery, problemSummary, problemView } from '@podium/core';
import { api, bySlug, page, type Route, redirect } from '../http/index.ts';
import { ProblemAside } from '../problems/problem-aside.tsx';
import {
  byFilePath,
  byTestFile,
  byTestName,
  sendPublicTests,
  sendStatementFile,
  sendTestFile,
} from '../problems/problem-files.ts';
import { ProblemTable } from '../problems/problem-table.tsx';
import { Welcome } from '../problems/welcome.tsx';
import { showStatement } from '../statements/statement.tsx';
import { Layout, Live, Pagination, ProblemLayout } from '../ui/index.ts';

const FILES = [
  { path: '/problems/:slug/files/*path', access: 'public', params: byFilePath, handle: sendStatementFile },
  { path: '/problems/:slug/tests.zip', access: 'public', params: bySlug, handle: sendPublicTests },
  {
    path: '/problems/:slug/tests/:file',
    access: 'public',
    params: byTestFile,
    query: byTestName,
    handle: sendTestFile,
  },
] as const;
const [statementFile, publicTests, testFile] = FILES;

export const problemRoutes: Route[] = [
  page({
    path: '/',
    access: 'public',
    query: pageQuery,
    async handle({ core, viewer, query }) {
      if (viewer) return redirect('/problems');
      const { items, next } = await listProblems(core, viewer, query);
      return (
        <Layout title="Welcome" shape="bare">
          <Welcome />
          <ProblemTable problems={items} />
          <Pagination next={next} />
        </Layout>
      );
    },
  }),
  page({
    path: '/problems',
    access: 'public',
    query: pageQuery,
    async handle({ core, viewer, query }) {
      const { items, next } = await listProblems(core, viewer, query);
      const lead = 'An exact problem has right answers. In a challenge, there is always a better score to find.';
      return (
        <Layout title="Problems" lead={lead}>
          <ProblemTable problems={items} />
          <Pagination next={next} />
        </Layout>
      );
    },
  }),
  page({
    path: '/problems/:slug',
    access: 'public',
    params: bySlug,
    async handle({ core, viewer, params: { slug } }) {
      const problem = await getProblem(core, viewer, slug);
      return (
        <ProblemLayout problem={problem}>
          <Live id="problem" topics={problem.ready ? [] : [`problem:${problem.id}`]}>
            <div class="with-aside">
              <article class="card statement">
                {await showStatement(core, { slug, statement: problem.statement, samples: problem.judging?.samples })}
              </article>
              <div class="stack problem-aside">
                <ProblemAside problem={problem} />
              </div>
            </div>
          </Live>
        </ProblemLayout>
      );
    },
  }),
  page(statementFile),
  page(publicTests),
  page(testFile),
  api({
    method: 'get',
    path: '/problems',
    access: 'public',
    summary: 'The problems, with your result on each',
    query: pageQuery,
    reply: pageOf(problemSummary),
    handle: ({ core, viewer, query }) => listProblems(core, viewer, query),
  }),
  api({
    method: 'get',
    path: '/problems/:slug',
    access: 'public',
    summary: 'A problem, with its statement, limits and samples',
    params: bySlug,
    reply: problemView,
    handle: ({ core, viewer, params }) => getProblem(core, viewer, params.slug),
  }),
  api({ ...statementFile, method: 'get', summary: 'An image, attachment or PDF of the statement', produces: '*/*' }),
  api({ ...publicTests, method: 'get', summary: 'The samples and open tests', produces: 'application/zip' }),
  api({
    ...testFile,
    method: 'get',
    summary: 'One file of a sample or an open test; for admins, of any test',
    produces: 'application/octet-stream',
  }),
];
