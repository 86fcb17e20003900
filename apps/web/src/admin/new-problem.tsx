import { createProblem, newProblem } from '@podium/core';
import { form, page, type Route, redirect } from '../http/index.ts';
import { AdminLayout, Input, Section, Select } from '../ui/index.ts';
import {
  BinaryOption,
  FORMAT_LIST,
  LimitInputs,
  managePath,
  ProgramInputs,
  RankingInputs,
  TestFilesInput,
  UploadForm,
} from './parts.tsx';
import { StatementEditor } from './statement-editor.tsx';
import { MANY_FILES, programsIn, readingOptions, testsIn } from './uploads.ts';

const OUTLINE = `What is given, and what is to be found.

## Input

The first line holds $n$ ($1 \\le n \\le 10^5$).

## Output

Print one integer.
`;

const KINDS = [
  ['pass-fail', 'Exact: 100 points for passing every test'],
  ['points', 'Exact: points for each test or group'],
  ['challenge', 'Challenge: the checker scores each output'],
] as const;

const newProblemPage = page({
  path: '/admin/new-problem',
  access: 'organiser',
  handle: () => (
    <AdminLayout
      under="/admin/problems"
      title="New problem"
      lead="It stays hidden until you show it, or its contest starts."
    >
      <p class="muted">
        If you have a package, <a href="/admin/problems#import">import it</a> instead: {FORMAT_LIST}.
      </p>
      <UploadForm action="/admin/new-problem" button="Create">
        <div class="field-row">
          <Input label="Title" name="title" required />
          <Input
            label="Slug"
            name="slug"
            required
            hint="The name in its address: lower-case letters, digits and hyphens."
          />
          <Input label="Source" name="source" hint="Such as the contest that it comes from." />
        </div>
        <StatementEditor slug="" statement={{ format: 'markdown', text: OUTLINE }} />
        <Section title="Tests and limits">
          <div class="field-row">
            <Select label="Kind" name="kind" options={KINDS} />
            <TestFilesInput />
          </div>
          <div class="for-challenge">
            <RankingInputs />
          </div>
          <LimitInputs limits={{ timeMs: 2000, memoryMiB: 512, outputMiB: 64 }} />
          <BinaryOption />
        </Section>
        <Section title="Programs">
          <p class="muted">
            Each is one source file. A challenge needs a checker; an exact problem that has none compares the output
            with the answer, token by token.
          </p>
          <ProgramInputs />
        </Section>
      </UploadForm>
    </AdminLayout>
  ),
});

export const newProblemRoutes: Route[] = [
  newProblemPage,
  form({
    path: '/admin/new-problem',
    access: 'organiser',
    body: newProblem.extend(readingOptions.shape),
    upload: MANY_FILES,
    retry: newProblemPage,
    handle: async ({ core, viewer, body, files }) =>
      redirect(managePath((await createProblem(core, viewer, body, testsIn(files), programsIn(files), body)).slug)),
  }),
];
