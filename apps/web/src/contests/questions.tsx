import {
  announce,
  announcementInput,
  answerInput,
  answerQuestion,
  askQuestion,
  getContest,
  idField,
  listMessages,
  type MessagesView,
  questionInput,
} from '@podium/core';
import type { VNode } from 'preact';
import { z } from 'zod';
import { bySlug, checkboxField, form, page, type Route, redirect } from '../http/index.ts';
import {
  Badge,
  Button,
  Card,
  Checkbox,
  Empty,
  Form,
  Live,
  TextArea,
  Time,
  UserLink,
  usePage,
  withQuery,
} from '../ui/index.ts';
import { ContestLayout } from './contest-layout.tsx';
import { Announcements } from './overview.tsx';

type Clarification = MessagesView['clarifications'][number];

export const byQuestion = bySlug.extend({ id: idField });

function Question({
  clarification: { id, asker, question, answer, shared, createdAt },
  managed,
}: {
  clarification: Clarification;
  managed: boolean;
}): VNode {
  const { url } = usePage();
  return (
    <Card>
      <div class="section-head">
        <small class="muted">
          {asker ? <UserLink name={asker} /> : 'An entrant'} asked <Time value={createdAt} relative />
        </small>
        <div class="row">
          {answer === null ? (
            <Badge tone="warn">Unanswered</Badge>
          ) : (
            <Badge>{shared ? 'Shown to everyone' : 'Private'}</Badge>
          )}
          {managed && (
            <a class="button small" href={withQuery(url, { answer: id })}>
              {answer === null ? 'Answer' : 'Edit'}
            </a>
          )}
        </div>
      </div>
      <p class="message">{question}</p>
      {answer !== null && <p class="message answer">{answer}</p>}
    </Card>
  );
}

function AnswerForm({
  path,
  clarification: { id, question, answer, shared },
}: {
  path: string;
  clarification: Clarification;
}): VNode {
  return (
    <Card title="Answer">
      <p class="message">{question}</p>
      <Form action={`${path}/questions/${id}?answer=${id}`}>
        <TextArea label="Your answer" name="answer" rows={3} required value={answer ?? ''} />
        <Checkbox name="shared" checked={shared} label="Show the question and the answer to everyone" />
        <Button>Send the answer</Button>
      </Form>
    </Card>
  );
}

function MessageForm({ action, label, name, button }: Record<'action' | 'label' | 'name' | 'button', string>): VNode {
  return (
    <Card>
      <Form action={action}>
        <TextArea label={label} name={name} rows={3} required />
        <Button>{button}</Button>
      </Form>
    </Card>
  );
}

const questionsPage = page({
  path: '/contests/:slug/questions',
  access: 'public',
  params: bySlug,
  query: z.object({ answer: idField.optional() }),
  async handle({ core, viewer, params: { slug }, query }) {
    const contest = await getContest(core, viewer, slug);
    const { announcements, clarifications } = await listMessages(core, viewer, slug);
    const path = `/contests/${slug}`;
    const { managed } = contest;
    const answering = managed && clarifications.find(({ id }) => id === query.answer);
    return (
      <ContestLayout contest={contest} part="Questions">
        {answering && <AnswerForm path={path} clarification={answering} />}
        {managed && !answering && (
          <MessageForm action={`${path}/announcements`} label="Announcement" name="text" button="Announce" />
        )}
        {contest.entrant?.virtual === false && contest.phase !== 'published' && (
          <MessageForm
            action={`${path}/questions`}
            label="Your question to the organisers"
            name="question"
            button="Ask"
          />
        )}
        <Live id="messages" topics={[`contest-news:${contest.id}`]}>
          <Announcements announcements={announcements} />
          {clarifications.map((clarification) => (
            <Question managed={managed} clarification={clarification} />
          ))}
          {announcements.length + clarifications.length === 0 && (
            <Empty title="No announcements or questions yet">Entrants can ask the organisers here.</Empty>
          )}
        </Live>
      </ContestLayout>
    );
  },
});

export const questionRoutes: Route[] = [
  questionsPage,
  form({
    path: '/contests/:slug/questions',
    access: 'user',
    params: bySlug,
    body: questionInput,
    retry: questionsPage,
    async handle({ core, viewer, params: { slug }, body }) {
      await askQuestion(core, viewer, slug, body);
      return redirect(`/contests/${slug}/questions`, 'Your question is with the organisers.');
    },
  }),
  form({
    path: '/contests/:slug/questions/:id',
    access: 'organiser',
    params: byQuestion,
    body: answerInput.extend({ shared: checkboxField }),
    retry: questionsPage,
    async handle({ core, viewer, params: { slug, id }, body }) {
      await answerQuestion(core, viewer, slug, id, body);
      return redirect(`/contests/${slug}/questions`);
    },
  }),
  form({
    path: '/contests/:slug/announcements',
    access: 'organiser',
    params: bySlug,
    body: announcementInput,
    retry: questionsPage,
    async handle({ core, viewer, params: { slug }, body }) {
      await announce(core, viewer, slug, body);
      return redirect(`/contests/${slug}/questions`);
    },
  }),
];
