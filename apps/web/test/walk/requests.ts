import type { Core } from '@podium/core';
import type { z } from 'zod';
import { type JsonSchema, jsonSchemaOf } from '../../src/http/openapi.ts';
import type { Route } from '../../src/http/route.ts';
import { STATEMENT_FILE, TEST_NAMES, TRANSLATION } from './seeding.ts';

type Values = Record<string, unknown>;

/** All that a request could name on the site, by the path segment before a parameter or by the name of a field. */
export type Things = Record<string, unknown[]>;

/** With `notOwnedBy`, what that organiser manages is left out. */
export async function thingsOn({ db }: Core, notOwnedBy = 0): Promise<Things> {
  const inOrder = { orderBy: { id: 'asc' } } as const;
  const others = { OR: [{ ownerId: null }, { ownerId: { not: notOwnedBy } }] };
  const owned = { ...inOrder, where: others };
  const idsOf = (rows: { id: number }[]) => rows.map(({ id }) => id);
  const [problems, contests] = [await db.problem.findMany(owned), await db.contest.findMany(owned)];
  const [problem, contest] = [problems, contests].map((rows) => rows.map(({ slug }) => slug));
  const submission = idsOf(
    await db.submission.findMany({
      ...inOrder,
      where: { OR: [{ contest: others }, { contest: null, problem: others }] },
    }),
  );
  const sets = idsOf(await db.testSet.findMany({ ...inOrder, where: { problem: others } }));
  const run = idsOf(await db.trial.findMany(inOrder));
  const questions = idsOf(await db.clarification.findMany(inOrder));
  const groups = await db.group.findMany(owned);
  const homework = contests.filter(({ groupId }) => groupId !== null);
  const copies = idsOf(await db.submission.findMany({ where: { contestId: { in: idsOf(homework) } }, ...inOrder }));
  const topics = { problem: idsOf(problems), contest: idsOf(contests), submission, 'test-set': sets, trial: run };
  return {
    ...{ problem, problems: problem, contest, contests: contest, leaderboard: ['joint'] },
    ...{ submission, submissions: submission, from: submission, a: submission, b: submission.slice(0, 1) },
    ...{
      groups: groups.map(({ slug }) => slug),
      assignments: ['class-a-homework', 'class-b-homework'],
      teams: ['pair'],
      entrants: ['entrant', 'pair'],
    },
    ...{ similarity: [submission[0], ...copies], scales: ['homework-task'] },
    ...{ 'test-sets': sets, run, runs: run, questions, answer: questions },
    tokens: idsOf(await db.apiToken.findMany({ where: { user: { role: 'admin' } } })),
    ...{ user: ['entrant', 'admin'], name: ['entrant'], test: TEST_NAMES, path: [STATEMENT_FILE] },
    ...{ statements: [TRANSLATION], lang: [TRANSLATION] },
    topics: Object.entries(topics).flatMap(([kind, ids]) => ids.map((id) => `${kind}:${id}`)),
    // For a kind of thing that is not named above.
    slug: [...problem, ...contest],
    id: submission,
  };
}

/** The routes that are answered from copies in memory. */
export const isKept = ({ path }: Route) =>
  /leaderboard|\/(problems|contests)(\/:slug)?$|statements\/:language$/.test(path) && !path.startsWith('/admin');

function fieldsOf(schema?: z.ZodType): { name: string; field: JsonSchema; required: boolean }[] {
  const { properties = {}, required = [] } = schema ? jsonSchemaOf(schema, 'input') : {};
  return Object.entries(properties).map(([name, field]) => {
    return { name, field: field as JsonSchema, required: required.includes(name) };
  });
}

function choicesOf(field?: JsonSchema): unknown[] | undefined {
  return field?.enum ?? (field?.const === undefined ? undefined : [field.const]);
}

function product(choices: [name: string, values: unknown[]][]): Values[] {
  const extend = (all: Values[], [name, values]) =>
    all.flatMap((partial) => values.map((value) => ({ ...partial, [name]: value })));
  return choices.reduce(extend, [{}]);
}

/**
 * The route's path with everything that fits its parameters and its required query; each of those with each of the
 * query's switches; and the first with each thing that the query can name.
 */
export function addressesOf({ path, params, query }: Route, things: Things): string[] {
  const declared = new Map(fieldsOf(params).map(({ name, field }) => [name, field]));
  const slots = [...path.matchAll(/([\w-]*)\/[:*](\w+)/g)].map(([, segment, name]): [string, unknown[]] => {
    return [name, choicesOf(declared.get(name)) ?? things[segment] ?? things[name] ?? ['1']];
  });
  const fields = fieldsOf(query);
  const needed = fields.filter(({ required }) => required);
  const bases = product(needed.map(({ name, field }) => [name, choicesOf(field) ?? things[name] ?? ['1']]));
  return product(slots).flatMap((values, index) => {
    const filled = path.replace(/[:*](\w+)/g, (_, name) => encodeURIComponent(`${values[name]}`));
    const extras = fields.flatMap(({ name, field, required }) =>
      required ? [] : product([[name, choicesOf(field) ?? ((index === 0 && things[name]) || [])]]),
    );
    return bases.flatMap((base) =>
      [{}, ...extras].map((extra) => `${filled}?${new URLSearchParams({ ...base, ...extra } as never)}`),
    );
  });
}

const TEXTS = {
  binary: 'true',
  language: 'python',
  problem: 'public-task',
  problems: 'public-task',
  names: 'other',
  user: 'entrant',
};

function exampleOf(name: string, field: JsonSchema): unknown {
  const [first] = field.anyOf ?? field.oneOf ?? [];
  if (first) return exampleOf(name, first);
  if (choicesOf(field)) return choicesOf(field)?.at(-1);
  if (field.format === 'date-time') return name === 'startsAt' ? '2001-01-01T00:00:00Z' : '2002-01-01T00:00:00Z';
  if (field.type === 'array') return [exampleOf(name, field.items as JsonSchema)];
  if (field.type === 'integer' || field.type === 'number') return Math.max(1, field.minimum ?? 1);
  return { boolean: true, object: {} }[field.type as string] ?? TEXTS[name] ?? 'an-example';
}

/** A body that fits the route's schema, so that only authorisation stands between it and a change. */
function bodyOf({ body }: Route): Values {
  return Object.fromEntries(fieldsOf(body).map(({ name, field }) => [name, exampleOf(name, field)]));
}

/** That body; and where it can name a contest, one for none and one for each. */
export function bodiesOf(route: Route, things: Things): Values[] {
  const { contest, ...body } = bodyOf(route);
  return contest ? [body, ...things.contests.map((contest) => ({ ...body, contest }))] : [body];
}
