import { setImmediate } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SlotPool } from '../sandbox/slots.ts';
import { NeededTests } from '../scoring/needed.ts';
import { runTests } from './schedule.ts';

const pool = (size) => new SlotPool(Array.from({ length: size }, (_, index) => index));
const named = (prefix, count) => Array.from({ length: count }, (_, index) => ({ name: `${prefix}${index}` }));

async function turns(count) {
  for (let turn = 0; turn < count; turn++) await setImmediate();
}

const group = fc.record({
  tests: fc.array(fc.record({ fails: fc.nat(3).map((roll) => roll === 0), turns: fc.nat(4) }), { maxLength: 4 }),
  stopOnFailure: fc.boolean(),
  requiresLast: fc.boolean(),
});

test('any number of slots gives the results of a plain loop, in order, and never shares a slot', async () => {
  const property = fc.asyncProperty(
    fc.array(group, { maxLength: 4 }),
    fc.integer({ min: 1, max: 4 }),
    async (groups, size) => {
      const tests = groups.flatMap(({ tests }, at) =>
        tests.map((test, index) => ({ ...test, name: `${at}/${index}` })),
      );
      const members = groups.map(({ stopOnFailure, requiresLast }, at) => ({
        name: `${at}`,
        members: tests.map(({ name }) => name).filter((name) => name.startsWith(`${at}/`)),
        stopOnFailure,
        requires: requiresLast && at > 0 ? [`${at - 1}`] : [],
      }));
      const testSet = { tests, scoring: { kind: 'exact' }, root: { name: 'root', members, requires: [] } };
      const resultOf = ({ name, fails }) => ({ name, verdict: fails ? 'WA' : 'AC' });

      const plain = new NeededTests(testSet);
      const expected = [];
      for (const test of tests) {
        if (!plain.isNeeded(test)) continue;
        expected.push(resultOf(test));
        plain.record(resultOf(test));
      }

      const busy = new Set();
      const announced = [];
      async function judge(test, slot, signal) {
        expect(busy.has(slot)).toBe(false);
        busy.add(slot);
        await turns(test.turns);
        busy.delete(slot);
        signal.throwIfAborted();
        return resultOf(test);
      }
      const onResult = (result) => announced.push(result);
      expect(await runTests({ slots: pool(size), tests, needed: new NeededTests(testSet), judge, onResult })).toEqual(
        expected,
      );
      expect(announced).toEqual(expected);
    },
  );
  await fc.assert(property, { seed: 11, numRuns: 400 });
});

function recorder(slots) {
  const order = [];
  const start = (prefix, count, options = {}) =>
    runTests({
      slots,
      tests: named(prefix, count),
      needed: null,
      async judge({ name }) {
        order.push(name);
        await turns(1);
        return { name };
      },
      ...options,
    });
  return { order, start };
}

test('urgent work overtakes between tests, and keeps the slot until it is done', async () => {
  const { order, start } = recorder(pool(1));
  await Promise.all([start('rejudge', 3, { priority: 5 }), start('live', 3)]);
  expect(order).toEqual(['rejudge0', 'live0', 'live1', 'live2', 'rejudge1', 'rejudge2']);
});

test('equals take turns', async () => {
  const { order, start } = recorder(pool(1));
  await Promise.all([start('a', 3), start('b', 2)]);
  expect(order).toEqual(['a0', 'b0', 'a1', 'b1', 'a2']);
});

test('one submission uses every slot', async () => {
  const { order, start } = recorder(pool(3));
  const done = start('a', 5);
  await turns(1);
  expect(order).toEqual(['a0', 'a1', 'a2']);
  await done;
});

test('an abort or an error rejects, and gives the slots back', async () => {
  const { order, start } = recorder(pool(2));
  const controller = new AbortController();
  const aborted = start('a', 100, { signal: controller.signal, onResult: () => controller.abort(new Error('enough')) });
  await expect(aborted).rejects.toThrow('enough');
  await expect(start('b', 100, { judge: () => Promise.reject(new Error('broken')) })).rejects.toThrow('broken');
  expect(order.length).toBeLessThan(5);
  order.length = 0;
  const done = start('c', 2);
  await turns(1);
  expect(order).toEqual(['c0', 'c1']);
  await done;
});
