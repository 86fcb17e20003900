import fc from 'fast-check';
import type { z } from 'zod';
import { zipOf } from '../../../test/zip.ts';
import { type JsonSchema, jsonSchemaOf } from '../src/http/openapi.ts';
import type { Route } from '../src/http/route.ts';

const AWKWARD_TEXTS = ['', ' ', '\0', 'a\0b', '\ud800', "'; --", '%', '\\', '__proto__', '../../x', '\r\nX: y'];
const AWKWARD_NUMBERS = ['-1', '1.5', '1e400', 'NaN', '2147483648', '9'.repeat(30), -1, 0, 2 ** 31, 2 ** 53, 1e308];
const WRONG_SHAPES = [null, true, [], {}, [[]], ['a', 'b'], { toString: 1 }, '0000-01-01T00:00:00Z', 'é'.repeat(1100)];

const HOSTILE = fc.oneof(
  ...[AWKWARD_TEXTS, AWKWARD_NUMBERS, WRONG_SHAPES].map((values) => fc.constantFrom<unknown>(...values)),
  fc.string({ unit: 'binary' }),
);

/** By the name of the field. Any other text is `sum`, which the test makes a problem, a contest and a user. */
const TEXTS: [RegExp, string[]][] = [
  [/^topics$/, ['submission:1', 'trial:1,problem:1', 'test-set:1', 'contest:2147483648']],
  [/^language$/, ['c']],
  [/^test$/, ['sample/1', '1', '2']],
  [/password/i, ['long enough']],
  [/^startsAt$/, ['2020-01-01T00:00:00Z']],
  [/At$/, ['2999-01-01T00:00:00Z']],
  [/^problems$/, ['held', 'spare']],
  [/points|weight/i, ['1', '2.5']],
];

const ZIP = await zipOf({ '1.in': '1 2\n', '1.out': '3\n' });
const GOOD_FILES = [['tests.zip', ZIP] as const, ['a.c', 'int main;'] as const, ['users.csv', 'name\nsum\n'] as const];

const asText = (value: unknown) => (typeof value === 'string' ? value.toWellFormed() : JSON.stringify(value));

export const asTexts = (value: unknown) =>
  Object.fromEntries(Object.entries(Object(value)).map(([key, part]) => [key, asText(part)]));

function mostly<Usual, Rare>(usual: fc.Arbitrary<Usual>, weight: number, rare: fc.Arbitrary<Rare>) {
  return fc.oneof({ arbitrary: usual, weight }, { arbitrary: rare, weight: 1 });
}

/** About one part of each value is hostile, so that the others carry it past validation and into core. */
function valuesFor(schema: JsonSchema, name = ''): fc.Arbitrary<unknown> {
  const choices = schema.anyOf ?? schema.oneOf;
  if (choices) return fc.oneof(...choices.map((choice) => valuesFor(choice, name)));
  if (schema.enum) return fc.constantFrom(...schema.enum);
  if (schema.const !== undefined) return fc.constant(schema.const);
  const [type] = [schema.type].flat();
  if (type === 'null') return fc.constant(null);
  if (type === 'boolean') return fc.boolean();
  if (type === 'integer' || type === 'number') return fc.constantFrom(1, 1, 2, 5, 100, schema.maximum ?? 1e9);
  if (type === 'array') {
    return fc.array(mostly(valuesFor(Object(schema.items), name), 4, HOSTILE), { minLength: 1, maxLength: 2 });
  }
  if (schema.properties) {
    const members = Object.entries(schema.properties);
    const parts = members.map(([key, part]) => [
      key,
      mostly(valuesFor(Object(part), key), 2 + members.length, HOSTILE),
    ]);
    return fc.record(Object.fromEntries(parts), { requiredKeys: schema.required ?? [] });
  }
  return fc.constantFrom(...(TEXTS.find(([field]) => field.test(name))?.[1] ?? ['sum', 'sum', 'sum', 'least', 'new']));
}

/** Requests made from the route's own schemas. */
export function requestsFor({ params, query, body, upload }: Route) {
  const valuesOf = (schema?: z.ZodType) => (schema ? valuesFor(jsonSchemaOf(schema, 'input')) : fc.constant({}));
  const badFile = fc.tuple(HOSTILE.map(asText), fc.constantFrom('', '"', '\0\0\0', ZIP, ZIP.subarray(0, 90)));
  return fc.record({
    params: valuesOf(params),
    query: valuesOf(query),
    body: mostly(valuesOf(body), 9, HOSTILE),
    file: upload ? fc.option(mostly(fc.constantFrom(...GOOD_FILES), 1, badFile), { freq: 4 }) : fc.constant(null),
    asAdmin: fc.boolean(),
  });
}
