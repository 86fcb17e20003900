import { getProblem, getStatement, problemView, statementView } from '@podium/core';
import { api, bySlug, page, type Route } from '../http/index.ts';
import { showStatement, statementFileBase } from '../statements/statement.tsx';
import { Live, ProblemLayout } from '../ui/index.ts';
import { editorialRoutes } from './editorial.tsx';
import { chooseLanguage, LanguageLinks, languageQuery, writtenIn } from './languages.tsx';
import { listRoutes } from './list.tsx';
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
  ...listRoutes,
  ...editorialRoutes,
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
