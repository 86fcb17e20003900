import {
  chooseLanguages,
  getTask,
  getTestSet,
  languagesInput,
  type TaskView,
  taskView,
  testSetView,
  valid,
} from '@podium/core';
import { ANY_LANGUAGE } from '@podium/judge';
import type { VNode } from 'preact';
import { z } from 'zod';
import { api, byId, form, page, type Route, redirect } from '../http/index.ts';
import { languageName } from '../submissions/languages.ts';
import { Button, Card, Facts, Form, Section, Table } from '../ui/index.ts';
import { chosenLanguages, LanguageChoices } from './language-choices.tsx';
import { testSetPath } from './parts.tsx';
import { isPrepared, TestSetLayout } from './test-set-layout.tsx';

function Harnesses({ harnesses }: Pick<TaskView, 'harnesses'>): VNode | null {
  if (harnesses.length === 0) return null;
  const nameOf = (language: string): string => (language === ANY_LANGUAGE ? 'Any other' : languageName(language));
  return (
    <Section title="Built with each solution">
      <Table
        label="The jury's files that are built with each solution"
        rows={harnesses}
        columns={[
          { head: 'Language', cell: ({ language }) => nameOf(language) },
          { head: 'Files', class: 'grow', cell: ({ files }) => files.join(', ') },
        ]}
      />
    </Section>
  );
}

export function TaskFacts({ task: { kind, languages, harnesses } }: { task: TaskView }): VNode {
  return (
    <>
      <Card>
        <Facts facts={{ 'Kind of task': kind, Languages: languages.map(languageName).join(', ') || 'All' }} />
      </Card>
      <Harnesses harnesses={harnesses} />
    </>
  );
}

const languagesPage = page({
  path: '/admin/test-sets/:id/languages',
  access: 'organiser',
  params: byId,
  async handle({ core, viewer, params: { id } }) {
    const set = await getTestSet(core, viewer, id);
    const { languages, harnesses } = await getTask(core, viewer, id);
    const choice = isPrepared(set) ? (
      <Form action={`${testSetPath(id)}/languages`}>
        <LanguageChoices chosen={languages} />
        <div class="row">
          <Button>Save as a draft</Button>
        </div>
      </Form>
    ) : (
      <p class="muted">They can be chosen once it has been prepared.</p>
    );
    const below = (
      <>
        <Card title="Allowed languages">{choice}</Card>
        <Harnesses harnesses={harnesses} />
      </>
    );
    return <TestSetLayout set={set} below={below} />;
  },
});

export const testSetTaskRoutes: Route[] = [
  languagesPage,
  form({
    path: '/admin/test-sets/:id/languages',
    access: 'organiser',
    params: byId,
    body: z.object({ languages: chosenLanguages }),
    retry: languagesPage,
    async handle({ core, viewer, params, body }) {
      const { id } = await chooseLanguages(core, viewer, params.id, valid(languagesInput, body));
      return redirect(testSetPath(id), 'The languages are saved in this draft. Publish it to use them.');
    },
  }),
  api({
    method: 'get',
    path: '/test-sets/:id/task',
    access: 'organiser',
    summary: "A test set's kind of task, its languages, and the jury's files that are built with each solution",
    params: byId,
    reply: taskView,
    handle: ({ core, viewer, params }) => getTask(core, viewer, params.id),
  }),
  api({
    method: 'post',
    path: '/test-sets/:id/languages',
    access: 'organiser',
    summary: 'Make a draft that allows other languages',
    params: byId,
    body: languagesInput,
    status: 201,
    reply: testSetView,
    handle: async ({ core, viewer, params, body }) =>
      getTestSet(core, viewer, (await chooseLanguages(core, viewer, params.id, body)).id),
  }),
];
