import { z } from 'zod';
import { recordAction } from '../audit.ts';
import type { Core } from '../core.ts';
import { textField, timeField } from '../fields.ts';
import { found, Refusal } from '../refusal.ts';
import { manages, requireUser, type Viewer } from '../viewer.ts';
import { entrantOf } from './roster.ts';
import { tellNews } from './stored.ts';
import { findKnownContest, findManagedContest, isKeptForStart } from './visibility.ts';

const MAX_OPEN_QUESTIONS = 10;

const text = textField(1, 5000);

export const announcementInput = z.object({ text });
export const questionInput = z.object({ question: text });
export const answerInput = z.object({
  answer: text,
  shared: z.boolean().default(false).describe('Shows it to everyone.'),
});

export const messagesView = z.object({
  announcements: z.array(z.object({ id: z.number(), text: z.string(), createdAt: timeField })),
  clarifications: z.array(
    z.object({
      id: z.number(),
      asker: z.string().nullable().describe('For the asker and the organisers.'),
      question: z.string(),
      answer: z.string().nullable(),
      shared: z.boolean(),
      createdAt: timeField,
    }),
  ),
});

export type MessagesView = z.infer<typeof messagesView>;

/**
 * Newest first. Until an invited contest is published, only its entrants have any. What is said to all may tell of
 * the problems, so under a window it is kept with them.
 */
export async function listMessages(core: Core, viewer: Viewer, slug: string): Promise<MessagesView> {
  const contest = await findKnownContest(core, viewer, slug);
  const { id: contestId, entry, publishedAt } = contest;
  const managing = manages(viewer, contest);
  if (entry === 'invited' && !publishedAt && !managing && !(await entrantOf(core, viewer, contestId))) {
    return { announcements: [], clarifications: [] };
  }
  const orderBy = { id: 'desc' } as const;
  const isKept = await isKeptForStart(core, viewer, contest);
  const announcements = isKept ? [] : await core.db.announcement.findMany({ where: { contestId }, orderBy });
  const own = { askerId: viewer?.id ?? 0 };
  const clarifications = await core.db.clarification.findMany({
    where: managing ? { contestId } : { contestId, OR: isKept ? [own] : [own, { shared: true }] },
    include: { asker: { select: { name: true } } },
    orderBy,
  });
  return {
    announcements: announcements.map(({ id, text, createdAt }) => ({ id, text, createdAt: createdAt.toISOString() })),
    clarifications: clarifications.map(({ id, askerId, asker, question, answer, shared, createdAt }) => {
      const named = managing || askerId === viewer?.id;
      return { id, asker: named ? asker.name : null, question, answer, shared, createdAt: createdAt.toISOString() };
    }),
  };
}

export async function announce(
  core: Core,
  viewer: Viewer,
  slug: string,
  { text }: z.infer<typeof announcementInput>,
): Promise<{ id: number }> {
  const {
    manager,
    contest: { id: contestId },
  } = await findManagedContest(core, viewer, slug);
  const { id } = await core.db.announcement.create({ data: { contestId, text } });
  await recordAction(core.db, manager, 'made an announcement', slug);
  await tellNews(core.db, contestId);
  return { id };
}

export async function askQuestion(
  core: Core,
  viewer: Viewer,
  slug: string,
  { question }: z.infer<typeof questionInput>,
): Promise<{ id: number }> {
  const askerId = requireUser(viewer).id;
  const { id: contestId, publishedAt } = await findKnownContest(core, viewer, slug);
  if (publishedAt) throw new Refusal('conflict', 'This contest is over.');
  if (!(await entrantOf(core, viewer, contestId)))
    throw new Refusal('forbidden', 'Enter the contest to ask a question.');
  if ((await core.db.clarification.count({ where: { contestId, askerId, answer: null } })) >= MAX_OPEN_QUESTIONS) {
    throw new Refusal('too-many', `You have ${MAX_OPEN_QUESTIONS} questions waiting for an answer.`, 60);
  }
  const { id } = await core.db.clarification.create({ data: { contestId, askerId, question } });
  await tellNews(core.db, contestId);
  return { id };
}

export async function answerQuestion(
  core: Core,
  viewer: Viewer,
  slug: string,
  id: number,
  { answer, shared }: z.infer<typeof answerInput>,
): Promise<void> {
  const {
    manager,
    contest: { id: contestId },
  } = await findManagedContest(core, viewer, slug);
  const data = { answer, shared, answeredAt: new Date() };
  const [answered] = await core.db.clarification.updateManyAndReturn({ where: { id, contestId }, data });
  found(answered, 'question');
  await recordAction(core.db, manager, 'answered a question', slug);
  await tellNews(core.db, contestId);
}
