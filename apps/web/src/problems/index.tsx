import {
  getProblem,
  getStatement,
  listProblems,
  pageOf,
  pageQuery,
  problemSummary,
  problemView,
  statementView,
} from '@podium/core';
import { api, bySlug, page, type Route, redirect } from '../http/index.ts';
import { showStatement, statementFileBase } from '../statements/statement.tsx';
import { Layout, Live, Pagination, ProblemLayout } from '../ui/index.ts';
import { chooseLanguage, LanguageLinks, languageQuery, writtenIn } from './languages.tsx';
import { ProblemAside } from './problem-aside.tsx';
import {
  byFilePath,
  byLanguage,
  byLanguageAndPath,
  byTestFile,
  byTestName,
  sendPublicTests,
  sendStatementFile,
  sendStatements,
  sendTestFile,
} from './problem-files.ts';
import { ProblemTable } from './problem-table.tsx';
import { Welcome } from './welcome.tsx';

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
  {
    path: '/problems/:slug/statements/:language/files/*path',
    access: 'public',
    params: byLanguageAndPath,
    handle: sendStatementFile,
  },
] as const;
const [statementFile, publicTests, testFile, translationFile] = FILES;

export const problemRoutes: Route[] = [
  page({
    path: '/',
    access: 'public',
    kept: true,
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
    kept: true,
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
    kept: true,
    params: bySlug,
    query: languageQuery,
    async handle({ core, viewer, request, query, params: { slug } }) {
      const problem = await getProblem(core, viewer, slug);
      const language = chooseLanguage(request, problem.statements, query.lang);
      const [main] = problem.statements;
      const statement =
        language === main.language
          ? { ...main, ...problem.statement }
          : await getStatement(core, viewer, slug, language);
      const fileBase = statementFileBase(problem, language);
      return (
        <ProblemLayout problem={{ ...problem, title: statement.title }} titleLanguage={writtenIn(language)}>
          <Live id="problem" topics={problem.ready ? [] : [`problem:${problem.id}`]}>
            <div class="with-aside">
              <article class="card statement">
                <LanguageLinks path={`/problems/${slug}`} statements={problem.statements} current={language} />
                {await showStatement(core, { slug, statement, fileBase, samples: problem.judging?.samples })}
              </article>
              <div class="stack problem-aside">
                <ProblemAside problem={problem} statement={statement} />
              </div>
            </div>
          </Live>
        </ProblemLayout>
      );
    },
  }),
  page(statementFile),
  page(translationFile),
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
  api({
    method: 'get',
    path: '/problems/:slug/statements/:language',
    access: 'public',
    summary: 'The title and the statement in one language',
    params: byLanguage,
    reply: statementView,
    handle: ({ core, viewer, params }) => getStatement(core, viewer, params.slug, params.language),
  }),
  api({ ...translationFile, method: 'get', summary: 'A file of the statement in one language', produces: '*/*' }),
  api({
    method: 'get',
    path: '/problems/:slug/statements.zip',
    access: 'public',
    summary: 'The statement in every language, with its pictures and attachments',
    params: bySlug,
    produces: 'application/zip',
    handle: sendStatements,
  }),
  api({
    ...publicTests,
    method: 'get',
    summary: 'The samples and open tests; of an output-only task, every input',
    produces: 'application/zip',
  }),
  api({
    ...testFile,
    method: 'get',
    summary: 'One file of those in tests.zip; for its managers, of any test',
    produces: 'application/octet-stream',
  }),
];
