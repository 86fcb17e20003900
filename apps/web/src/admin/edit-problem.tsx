import { getProblem, problemChanges, updateProblem } from '@podium/core';
import { bySlug, form, optionalField, page, type Route, redirect } from '../http/index.ts';
import { Checkbox, Input, ProblemLayout } from '../ui/index.ts';
import { managePath, UploadForm } from './parts.tsx';
import { StatementEditor } from './statement-editor.tsx';
import { MANY_FILES, removedFiles } from './uploads.ts';

const editPage = page({
  path: '/admin/problems/:slug/edit',
  access: 'admin',
  params: bySlug,
  async handle({ core, viewer, params: { slug } }) {
    const problem = await getProblem(core, viewer, slug);
    return (
      <ProblemLayout problem={problem} part="Edit">
        <UploadForm action={`${managePath(slug)}/edit`} button="Save">
          <div class="field-row">
            <Input label="Title" name="title" required value={problem.title} />
            <Input label="Source" name="source" value={problem.source} />
          </div>
          <StatementEditor slug={slug} statement={problem.statement} />
          <Input
            label="Add images or attachments"
            name="file"
            type="file"
            multiple
            hint="Refer to one by its name: ![A map](map.png)."
          />
          {problem.statement.files.map((name) => (
            <Checkbox name="removeFiles" value={name} label={`Remove ${name}`} />
          ))}
        </UploadForm>
      </ProblemLayout>
    );
  },
});

export const editProblemRoutes: Route[] = [
  editPage,
  form({
    path: '/admin/problems/:slug/edit',
    access: 'admin',
    params: bySlug,
    body: problemChanges.pick({ title: true, source: true }).extend({
      statement: optionalField(problemChanges.shape.statement),
      removeFiles: removedFiles,
    }),
    upload: MANY_FILES,
    retry: editPage,
    async handle({ core, viewer, params: { slug }, body, files }) {
      await updateProblem(core, viewer, slug, body, files);
      return redirect(`/problems/${slug}`, 'The problem is saved.');
    },
  }),
];
