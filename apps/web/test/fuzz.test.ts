import fc from 'fast-check';
import { afterAll, beforeAll, expect, test } from 'vitest';
import type { z } from 'zod';
import { judgeDictated, submitDictated } from '../../../core/test/dictated.ts';
import { type JsonSchema, jsonSchemaOf, templateOf } from '../src/http/openapi.ts';
import type { Route } from '../src/http/route.ts';
import { ROUTES } from '../src/routes.ts';
import { addProblems } from './problems.ts';
import { type Person, type Site, startSite } from './site.ts';
import { formData } from './visitor.ts';

/** `FUZZ_SEED` and `FUZZ_RUNS` make it a longer search. */
const seed = Number(process.env.FUZZ_SEED ?? 1);
const runs = Number(process.env.FUZZ_RUNS ?? 10);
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
});
afterAll(() => site.close());

const HOSTILE = fc.oneof(
  fc.constantFrom(
    '',
    ' ',
    '\0',
    'a\0b',
    '\ud800',
    "'; --",
    '%',
    '\\',
    '__proto__',
    'constructor',
    '../../x',
    '\r\nX: y',
  ),
  fc.constantFrom(
    '-1',
    '0',
    '1.5',
    '1e400',
    'NaN',
    '2147483648',
    '9'.repeat(30),
    '0000-00-00T00:00:00Z',
    'é'.repeat(1100),
  ),
  fc.constantFrom<unknown>(null, true, -1, 0, 2 ** 31, 2 ** 53, 1e308, [], {}, [[]], ['a', 'b'], { toString: 1 }),
  fc.string({ unit: 'binary' }),
);

/** Values that fit the schema and name things that exist, so that requests get past validation and into core. */
function fitting(schema: JsonSchema, name: string): fc.Arbitrary<unknown> {
  const choices = schema.anyOf ?? schema.oneOf;
  if (choices) return fc.oneof(...choices.map((choice) => fitting(choice, name)));
  if (schema.enum) return fc.constantFrom(...schema.enum);
  if (schema.const !== undefined) return fc.constant(schema.const);
  if (schema.format === 'date-time')
    return fc.constantFrom('2020-01-01T00:00:00Z', '2999-01-01T00:00:00Z', '0000-01-01T00:00:00Z');
  if (schema.type === 'boolean') return fc.boolean();
  if (schema.type === 'integer' || schema.type === 'number')
    return fc.constantFrom(1, 1, 2, 3, 100, schema.maximum ?? 1e9);
  if (schema.type === 'array')
    return fc.array(mostlyFitting((schema.items ?? {}) as JsonSchema, name), { maxLength: 3 });
  if (schema.properties) {
    const members = Object.entries(schema.properties).map(([key, member]) => [
      key,
      mostlyFitting(member as JsonSchema, key),
    ]);
    return fc.record(Object.fromEntries(members), { requiredKeys: schema.required ?? [] });
  }
  if (name === 'language') return fc.constant('c');
  if (name === 'test') return fc.constantFrom('sample/1', '1', '2');
  return fc.constantFrom(...(/password/i.test(name) ? ['long enough'] : ['sum', 'sum', 'least', 'other']));
}

function mostlyFitting(schema: JsonSchema, name: string): fc.Arbitrary<unknown> {
  return fc.oneof({ arbitrary: fitting(schema, name), weight: 4 }, { arbitrary: HOSTILE, weight: 1 });
}

const asText = (value: unknown) => (typeof value === 'string' ? value.toWellFormed() : JSON.stringify(value));
const asTexts = (value: unknown) =>
  Object.fromEntries(Object.entries(Object(value)).map(([key, part]) => [key, asText(part)]));

function requestsFor({ params, query, body, upload }: Route) {
  const valuesOf = (schema?: z.ZodType) => (schema ? fitting(jsonSchemaOf(schema, 'input'), '') : fc.constant({}));
  const fileName = fc.oneof(
    fc.constantFrom('a.c', 'tests.zip', 'tests.tar.gz', '1.in', 'users.csv'),
    HOSTILE.map(asText),
  );
  const file = fc.tuple(fileName, fc.constantFrom('', '1 2\n', 'PK\x03\x04', 'name\nsum\n"', '\0\0\0'));
  return fc.record({
    params: valuesOf(params),
    query: valuesOf(query),
    body: fc.oneof({ arbitrary: valuesOf(body), weight: 9 }, { arbitrary: HOSTILE, weight: 1 }),
    file: upload ? fc.option(file, { freq: 3 }) : fc.constant(null),
    asAdmin: fc.boolean(),
  });
}

const label = (route: Route) => `${route.method.toUpperCase()} ${route.path}`;

test.each(ROUTES.map((route) => [label(route), route] as const))('%s never fails', async (_, route) => {
  const hasInput = route.params || route.query || route.body || route.upload;
  const numRuns = !hasInput ? 1 : route.kind === 'api' ? runs : Math.ceil(runs / 4);
  const people = [await site.person(contestant), await site.person(site.admin)];
  const csrf = await Promise.all(people.map((person) => site.visitor(person).formToken()));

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
        'x-csrf-token': csrf[who],
      },
    });
    await response.body?.cancel();
    expect(response.status).toBeLessThan(500);
    if (response.status >= 400 && response.url.includes('/api/v1/')) {
      expect(response.headers.get('content-type')).toContain('application/problem+json');
    }
  });
  await fc.assert(property, { seed, numRuns, endOnFailure: true });
});

test('the OpenAPI document has every route, each with its own id and all of its path’s parameters', async () => {
  const { paths } = (await site.api(null, 'GET', '/openapi.json')).json;
  const routes = ROUTES.filter((route) => route.kind === 'api').filter(({ path }) => !path.endsWith('openapi.json'));
  const ids = routes.map((route) => {
    const { operationId, parameters } = paths[templateOf(route)][route.method];
    const inPath = parameters.filter((parameter) => parameter.in === 'path').map(({ name }) => name);
    expect(inPath.sort(), label(route)).toEqual((route.path.match(/(?<=[:*])\w+/g) ?? []).sort());
    return operationId;
  });
  expect(new Set(ids).size).toBe(routes.length);
  expect(new Set(ROUTES.map(label)).size).toBe(ROUTES.length);
});
