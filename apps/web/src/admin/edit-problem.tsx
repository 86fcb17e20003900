import {
  findManagedProblem,
  getProblem,
  getStatement,
  languageField,
  type ProblemView,
  problemChanges,
  removeTranslation,
  type StatementView,
  updateProblem,
} from '@podium/core';
import { ownName, UNKNOWN_LANGUAGE } from '@podium/judge';
import type { VNode } from 'preact';
import { z } from 'zod';
import { bySlug, form, optionalField, page, type Route, redirect } from '../http/index.ts';
import { LanguageLinks, writtenIn } from '../problems/languages.tsx';
import { byLanguage } from '../problems/problem-files.ts';
import { Button, Card, Checkbox, FilterForm, Form, Input, ProblemLayout, withQuery } from '../ui/index.ts';
import { managePath, UploadForm } from './parts.tsx';
import { StatementEditor } from './statement-editor.tsx';
import { MANY_FILES, removedFiles } from './uploads.ts';

const editQuery = z.object({ lang: languageField.optional() });

interface Props {
  problem: ProblemView;
  statement: StatementView;
}

function LanguageFields({ problem, statement: { language, title } }: Props): VNode {
  return (
    <div class="field-row">
      <Input
        label="Title in this language"
        name="statementTitle"
        value={title === problem.title ? '' : title}
        hint="Leave it empty to use the problem's title."
        {...writtenIn(language)}
      />
      <Input
        label="Language"
        name="newLanguage"
        value={language === UNKNOWN_LANGUAGE ? '' : language}
        hint="Its code, such as sv or pt-BR."
      />
    </div>
  );
}

function Languages({ problem: { slug, statements }, statement: { language, name } }: Props): VNode {
  const isTranslation = statements.slice(1).some((one) => one.language === language);
  return (
    <Card title="Translations">
      <div class="stack">
        <p class="muted">Save your changes first. A language is given by its code, such as sv or pt-BR.</p>
        <FilterForm button="Add a translation">
          <Input label="New language" name="lang" required />
        </FilterForm>
        {isTranslation && (
          <Form
            action={`${managePath(slug)}/statements/${language}/remove`}
            class="row"
            confirm={`Remove the statement in ${name}?`}
          >
            <Button look="danger">Remove this translation</Button>
          </Form>
        )}
      </div>
    </Card>
  );
}

const editPage = page({
  path: '/admin/problems/:slug/edit',
  access: 'organiser',
  params: bySlug,
  query: editQuery,
  async handle({ core, viewer, params: { slug }, query: { lang } }) {
    await findManagedProblem(core.db, viewer, slug);
    const problem = await getProblem(core, viewer, slug);
    const language = lang ?? problem.statements[0].language;
    const exists = problem.statements.some((one) => one.language === language);
    const statement: StatementView = exists
      ? await getStatement(core, viewer, slug, language)
      : {
          language,
          name: ownName(language),
          title: problem.title,
          format: 'markdown',
          text: '',
          files: [],
          ownFiles: [],
        };
    const statements = exists ? problem.statements : [...problem.statements, statement];
    const path = `${managePath(slug)}/edit`;
    return (
      <ProblemLayout problem={problem} part="Edit">
        <LanguageLinks path={path} statements={statements} current={language} />
        <UploadForm action={withQuery(path, { lang: lang ?? null })} button="Save">
          <div class="field-row">
            <Input label="Title" name="title" required value={problem.title} />
            <Input label="Source" name="source" value={problem.source} />
          </div>
          {statements.length > 1 && <LanguageFields problem={problem} statement={statement} />}
          <StatementEditor slug={slug} statement={statement} />
          <Input
            label="Add images or attachments"
            name="file"
            type="file"
            multiple
            hint="Refer to one by its name: ![A map](map.png)."
          />
          {statement.ownFiles.map((name) => (
            <Checkbox name="removeFiles" value={name} label={`Remove ${name}`} />
          ))}
        </UploadForm>
        <Languages problem={problem} statement={statement} />
      </ProblemLayout>
    );
  },
});

export const editProblemRoutes: Route[] = [
  editPage,
  form({
    path: '/admin/problems/:slug/edit',
    access: 'organiser',
    params: bySlug,
    query: editQuery,
    body: problemChanges.pick({ title: true, source: true, statementTitle: true }).extend({
      statement: optionalField(problemChanges.shape.statement),
      newLanguage: optionalField(languageField),
      removeFiles: removedFiles,
    }),
    upload: MANY_FILES,
    retry: editPage,
    async handle({ core, viewer, params: { slug }, query: { lang }, body, files }) {
      await updateProblem(core, viewer, slug, { ...body, language: lang }, files);
      return redirect(
        withQuery(`/problems/${slug}`, { lang: body.newLanguage ?? lang ?? null }),
        'The problem is saved.',
      );
    },
  }),
  form({
    path: '/admin/problems/:slug/statements/:language/remove',
    access: 'organiser',
    params: byLanguage,
    async handle({ core, viewer, params: { slug, language } }) {
      await removeTranslation(core, viewer, slug, language);
      return redirect(`${managePath(slug)}/edit`, 'The translation is removed.');
    },
  }),
];
