import { idField, requireMayFollow, TOPIC_KINDS, type Topic } from '@podium/core';
import { z } from 'zod';
import { api, type Call, eventStream, page, type Reply, type Route } from '../http/index.ts';

const MAX_TOPICS = 200;
const TOPIC = new RegExp(`^(${TOPIC_KINDS.join('|')}):(\\d+)$`);

const topic = z
  .string()
  .refine((text) => idField.safeParse(TOPIC.exec(text)?.[2]).success, 'must be like submission:12')
  .transform((text) => text as Topic);

const query = z.object({
  topics: z
    .string()
    .describe(
      'Separated by commas: submission:ID, trial:ID, problem:ID, contest:ID or contest-news:ID; for their organisers also test-set:ID or contest-results:ID.',
    )
    .transform((text) => text.split(','))
    .pipe(z.array(topic).max(MAX_TOPICS)),
});

async function follow(
  { core, viewer, query }: Call<'public', unknown, { topics: Topic[] }>,
  kind: Route['kind'],
): Promise<Reply> {
  for (const topic of query.topics) await requireMayFollow(core, viewer, topic);
  return eventStream(core, query.topics, kind);
}

export const eventRoutes: Route[] = [
  page({ path: '/events', access: 'public', query, handle: (call) => follow(call, 'page') }),
  api({
    method: 'get',
    path: '/events',
    access: 'public',
    summary: 'Hear when something changes, as server-sent events',
    query,
    produces: 'text/event-stream',
    handle: (call) => follow(call, 'api'),
  }),
];
