/** The ICPC Contest API, version 2026-01. */
import {
  CLICS_COLLECTIONS,
  getClicsAccess,
  getClicsAccount,
  getClicsContest,
  getClicsObject,
  getClicsScoreboard,
  getClicsState,
  getSubmissionSource,
  idField,
  listClicsContests,
  listClicsObjects,
  openClicsFeed,
  type Viewer,
  valid,
} from '@podium/core';
import { z } from 'zod';
import { type Call, download, json, Reply, type Route } from '../http/index.ts';
import type { ApiRoute } from '../http/route.ts';
import { safePath, type ZipEntry, zipOf } from '../http/zip.ts';
import { usualExtension } from '../submissions/languages.ts';
import { feedReply } from './feed-reply.ts';
import { CLICS_ROOT, viewerOfClicsRequest } from './protocol.ts';

const INFORMATION = {
  version: '2026-01',
  version_url: 'https://ccs-specs.icpc.io/2026-01/contest_api',
  provider: { name: 'Podium' },
};

const byContest = z.object({ contest: z.string() });
const byCollection = byContest.extend({ collection: z.enum(CLICS_COLLECTIONS) });
const noQuery = z.strictObject({});

interface Endpoint<Params, Query> {
  path: string;
  summary: string;
  params?: z.ZodType<Params>;
  /** By default, there may be none. */
  query?: z.ZodType<Query>;
  produces?: string;
  handle(call: Call<'public', Params, Query>): object | Promise<object>;
}

/** The specification describes these, so the OpenAPI document does not. */
function endpoint<Params, Query>({ path, handle, ...rest }: Endpoint<Params, Query>): ApiRoute {
  return {
    ...{ kind: 'api', method: 'get', status: 200, access: 'public', query: noQuery, ...rest },
    path: CLICS_ROOT + path,
    identify: viewerOfClicsRequest,
    async handle(call) {
      const result = await handle(call as Call<'public', Params, Query>);
      return result instanceof Reply ? result : json(result);
    },
  };
}

async function filesOf({ core, viewer, params }: Call<'public', { contest: string; id: number }>): Promise<Reply> {
  await getClicsObject(core, viewer, params.contest, 'submissions', String(params.id));
  const { language, source, outputs } = await getSubmissionSource(core, viewer, params.id);
  const files = outputs?.files.map(({ test, blob }) => ({ blob, name: `${safePath(test)}.out` })) ?? [
    { blob: source, name: `solution${usualExtension(language)}` },
  ];
  const entries = files.map(async ({ blob, name }): Promise<ZipEntry> => [await core.blobs.path(blob), name]);
  return download('files.zip', zipOf(await Promise.all(entries)));
}

const SINGLE_OBJECTS = { access: getClicsAccess, account: getClicsAccount, state: getClicsState };

export const clicsApi: Route[] = [
  endpoint({ path: '', summary: 'The version of the API', handle: () => INFORMATION }),
  endpoint({
    path: '/contests',
    summary: 'Every contest',
    handle: ({ core, viewer }) => listClicsContests(core, viewer),
  }),
  endpoint({
    path: '/contests/:contest',
    summary: 'One contest',
    params: byContest,
    handle: ({ core, viewer, params }) => getClicsContest(core, viewer, params.contest),
  }),
  ...Object.entries(SINGLE_OBJECTS).map(([name, get]) =>
    endpoint({
      path: `/contests/:contest/${name}`,
      summary: `The ${name} object`,
      params: byContest,
      handle: ({ core, viewer, params }) => get(core, viewer, params.contest),
    }),
  ),
  endpoint({
    path: '/contests/:contest/scoreboard',
    summary: 'The scoreboard, of all teams or of one group',
    params: byContest,
    query: z.strictObject({ group_id: z.string().optional() }),
    handle: ({ core, viewer, params, query }) => getClicsScoreboard(core, viewer, params.contest, query.group_id),
  }),
  endpoint({
    path: '/contests/:contest/event-feed',
    summary: 'Every object, and then each change',
    params: byContest,
    query: z.strictObject({ since_token: z.string().optional(), stream: z.stringbool().default(true) }),
    produces: 'application/x-ndjson',
    handle({ core, params, query: { since_token: sinceToken, stream }, request }) {
      const identify = (): Promise<Viewer> => viewerOfClicsRequest(core, request);
      return feedReply((closed) =>
        openClicsFeed(core, params.contest, { identify, sinceToken, followUntil: stream ? closed : undefined }),
      );
    },
  }),
  endpoint({
    path: '/contests/:contest/:collection',
    summary: 'A collection, filtered by any properties that hold an id',
    params: byCollection,
    query: z.object({}),
    handle({ core, viewer, params: { contest, collection }, request }) {
      // From the request itself, because here an empty value has a meaning.
      const filters = valid(z.record(z.string(), z.string()), { ...request.query });
      return listClicsObjects(core, viewer, contest, collection, filters);
    },
  }),
  endpoint({
    path: '/contests/:contest/:collection/:key',
    summary: 'One object of a collection',
    params: byCollection.extend({ key: z.string() }),
    handle: ({ core, viewer, params: { contest, collection, key } }) =>
      getClicsObject(core, viewer, contest, collection, key),
  }),
  endpoint({
    path: '/contests/:contest/submissions/:id/files',
    summary: 'What was submitted, as a zip',
    params: byContest.extend({ id: idField }),
    produces: 'application/zip',
    handle: filesOf,
  }),
];
