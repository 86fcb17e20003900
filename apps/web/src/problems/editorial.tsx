/** Reading a problem's editorial, and editing it and the tags. */
import {
  editorialInput,
  editorialView,
  getEditorial,
  getManagedHints,
  getProblem,
  removeEditorial,
  setEditorial,
  setTags,
  tagsInput,
} from '@podium/core';
import { UNKNOWN_LANGUAGE } from '@podium/judge';
import { z } from 'zod';
import { StatementEditor } from '../admin/statement-editor.tsx';
import { api, bySlug, form, page, type Route, redirect } from '../http/index.ts';
import { showStatement, statementFileBase } from '../statements/statement.tsx';
import { ActionButton, AdminLayout, Button, Card, Form, Input, ProblemLayout } from '../ui/index.ts';

const EDITORIAL_FIELD = {
  label: 'Text',
  name: 'text',
  hint: 'Markdown, with maths between dollar signs. It can show the statement’s pictures.',
};

function editorPath(slug: string): string {
  return `/admin/problems/${slug}/editorial`;
}

const readerPage = page({
  path: '/problems/:slug/editorial',
  access: 'public',
  kept: true,
  params: bySlug,
  async handle({ core, viewer, params: { slug } }) {
    const { text } = await getEditorial(core, viewer, slug);
    const problem = await getProblem(core, viewer, slug);
    const fileBase = statementFileBase(problem, problem.statements[0].language);
    const statement = { format: 'markdown', text, language: UNKNOWN_LANGUAGE } as const;
    const actions = problem.managed && (
      <a class="button" href={editorPath(slug)}>
        Edit
      </a>
    );
    return (
      <ProblemLayout problem={problem} part="Editorial" actions={actions}>
        <article class="card statement">{await showStatement(core, { slug, statement, fileBase })}</article>
      </ProblemLayout>
    );
  },
});

const editorPage = page({
  path: editorPath(':slug'),
  access: 'organiser',
  params: bySlug,
  async handle({ core, viewer, params: { slug } }) {
    const { title, tags, editorial } = await getManagedHints(core, viewer, slug);
    const lead = 'All who see the problem see these too, except while a contest or an assignment needs them hidden.';
    const removal = editorial !== null && (
      <ActionButton action={`${editorPath(slug)}/remove`} look="small danger" confirm="Remove the editorial?">
        Remove
      </ActionButton>
    );
    return (
      <AdminLayout title="Tags and editorial" above={<a href={`/admin/problems/${slug}`}>{title}</a>} lead={lead}>
        <Card title="Tags">
          <Form action={`/admin/problems/${slug}/tags`} class="row tag-editor">
            <Input label="Separated by commas" name="tags" value={tags.join(', ')} />
            <Button look="plain">Save tags</Button>
          </Form>
        </Card>
        <Card title="Editorial" actions={removal}>
          <Form action={editorPath(slug)}>
            <StatementEditor
              slug={slug}
              statement={{ format: 'markdown', text: editorial ?? '' }}
              field={EDITORIAL_FIELD}
            />
            <div class="row">
              <Button>Save editorial</Button>
            </div>
          </Form>
        </Card>
      </AdminLayout>
    );
  },
});

const EDITING = { access: 'organiser', params: bySlug } as const;

export const editorialRoutes: Route[] = [
  readerPage,
  editorPage,
  form({
    ...EDITING,
    path: '/admin/problems/:slug/tags',
    body: z.object({ tags: z.string() }),
    retry: editorPage,
    async handle({ core, viewer, params: { slug }, body }) {
      await setTags(core, viewer, slug, { tags: [body.tags] });
      return redirect(editorPath(slug), 'The tags are saved.');
    },
  }),
  form({
    ...EDITING,
    path: editorPath(':slug'),
    body: editorialInput.strip(),
    retry: editorPage,
    async handle({ core, viewer, params: { slug }, body }) {
      await setEditorial(core, viewer, slug, body);
      return redirect(editorPath(slug), 'The editorial is saved.');
    },
  }),
  form({
    ...EDITING,
    path: `${editorPath(':slug')}/remove`,
    retry: editorPage,
    async handle({ core, viewer, params: { slug } }) {
      await removeEditorial(core, viewer, slug);
      return redirect(editorPath(slug), 'The editorial has been removed.');
    },
  }),
  api({
    method: 'get',
    path: '/problems/:slug/editorial',
    access: 'public',
    summary: 'A problem’s editorial, unless a contest hides it from you',
    params: bySlug,
    reply: editorialView,
    handle: ({ core, viewer, params }) => getEditorial(core, viewer, params.slug),
  }),
  api({
    ...EDITING,
    method: 'put',
    path: '/problems/:slug/editorial',
    summary: 'Write or replace a problem’s editorial',
    body: editorialInput,
    handle: ({ core, viewer, params, body }) => setEditorial(core, viewer, params.slug, body),
  }),
  api({
    ...EDITING,
    method: 'delete',
    path: '/problems/:slug/editorial',
    summary: 'Remove a problem’s editorial',
    handle: ({ core, viewer, params }) => removeEditorial(core, viewer, params.slug),
  }),
  api({
    ...EDITING,
    method: 'put',
    path: '/problems/:slug/tags',
    summary: 'Replace a problem’s tags',
    body: tagsInput,
    handle: ({ core, viewer, params, body }) => setTags(core, viewer, params.slug, body),
  }),
];
