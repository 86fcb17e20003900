import fc from 'fast-check';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { judgeDictated, submitDictated } from '../../../core/test/dictated.ts';
import { addTinyDraft, addTinyProblem, sumTests, tinyTestSet } from '../../../core/test/tiny-problems.ts';
import { templateOf } from '../src/http/openapi.ts';
import type { Route } from '../src/http/route.ts';
import { ROUTES } from '../src/routes.ts';
import { asTexts, requestsFor } from './hostile-requests.ts';
import { addProblems } from './problems.ts';
import { type Person, type Site, startSite } from './site.ts';
import { formData } from './visitor.ts';

/** `FUZZ_SEED` and `FUZZ_RUNS` make it a longer search. */
const seed = Number(process.env.FUZZ_SEED ?? 1);
const runs = Number(process.env.FUZZ_RUNS ?? (process.env.CI ? 10 : 4));
const UNLIMITED = 1e6;
let site: Site;
let contestant: Person;

beforeAll(async () => {
  site = await startSite({ loginsPerMinute: UNLIMITED, submissionsPerMinute: UNLIMITED });
  contestant = await site.register('contestant');
  await site.register('sum');
  await addProblems(site.core);
  for (const slug of ['sum', 'least']) await submitDictated(site.core, contestant, slug, [1, 2, 3, 4]);
  await judgeDictated(site.core);
  const testSet = await tinyTestSet(site.core, sumTests());
  for (const slug of ['held', 'spare']) await addTinyProblem(site.core, slug, testSet);
  await addTinyDraft(site.core, 'sum', testSet);
  await ensureContest([contestant, site.admin]);
  expect((await site.api(contestant, 'GET', '/contests/sum')).status).toBe(200);
});
afterAll(() => site.close());

/** Made again whenever a request has removed it. */
async function ensureContest([entrant, admin]: Person[]) {
  const times = { startsAt: '2020-01-01T00:00:00Z', endsAt: '2999-01-01T00:00:00Z' };
  const contest = { slug: 'sum', title: 'Sum', rule: 'icpc', problems: ['held'], ...times };
  if ((await site.api(admin, 'POST', '/contests', contest)).status !== 201) return;
  await site.api(entrant, 'POST', '/contests/sum/entry');
  await site.api(entrant, 'POST', '/contests/sum/questions', { question: 'Why?' });
}

async function logIn(account: Person) {
  const person = await site.person(account);
  return { ...person, csrf: await site.visitor(person).formToken() };
}

let loggedIn: Awaited<ReturnType<typeof logIn>>[] | undefined;

const label = (route: Route) => `${route.method.toUpperCase()} ${route.path}`;

test.each(ROUTES.map((route) => [label(route), route] as const))('%s never fails', async (_, route) => {
  const hasInput = route.params || route.query || route.body || route.upload;
  const numRuns = !hasInput ? 1 : route.kind === 'api' ? runs : Math.ceil(runs / 4);
  const people = loggedIn ?? (await Promise.all([contestant, site.admin].map(logIn)));
  if (!loggedIn && route.path.includes('contests')) await ensureContest(people);
  // A request that changes something may have logged them out.
  loggedIn = route.method === 'get' ? people : undefined;

  const property = fc.asyncProperty(requestsFor(route), async ({ params, query, body, file, asAdmin }) => {
    const who = Number(asAdmin || route.access === 'admin');
    const path = route.path.replace(/[:*](\w+)/g, (_, name) => encodeURIComponent(asTexts(params)[name] ?? 'x'));
    const fields = { ...asTexts(body), ...(file && { file: new File([file[1]], file[0]) }) };
    const content = file || route.kind === 'page' ? formData(fields) : JSON.stringify(body);
    const response = await fetch(`${site.url}${path}?${new URLSearchParams(asTexts(query))}`, {
      method: route.method.toUpperCase(),
      body: route.method === 'get' ? undefined : content,
      redirect: 'manual',
      headers: {
        authorization: `Bearer ${people[who].token}`,
        cookie: `podium_session=${people[who].session}`,
        'x-csrf-token': people[who].csrf,
      },
    });
    await response.body?.cancel();
    expect(response.status).toBeLessThan(500);
    if (response.status >= 400 && response.url.includes('/api/v1/')) {
      expect(response.headers.get('content-type')).toContain('application/problem+json');
    }
  });
  await fc.assert(property, { seed: seed * 1000 + ROUTES.indexOf(route), numRuns, endOnFailure: true });
});

test('the OpenAPI document has every route, each with its own id and all of its path’s parameters', async () => {
  const { paths } = (await site.api(null, 'GET', '/openapi.json')).json;
  const routes = ROUTES.filter((route) => route.kind === 'api').filter(({ path }) =>
    /^\/api\/v1\/(?!openapi)/.test(path),
  );
  const ids = routes.map((route) => {
    const { operationId, parameters } = paths[templateOf(route)][route.method];
    const inPath = parameters.filter((parameter) => parameter.in === 'path').map(({ name }) => name);
    expect(inPath.sort(), label(route)).toEqual((route.path.match(/(?<=[:*])\w+/g) ?? []).sort());
    return operationId;
  });
  expect(new Set(ids).size).toBe(routes.length);
  expect(new Set(ROUTES.map(label)).size).toBe(ROUTES.length);
});
