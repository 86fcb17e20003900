import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { fuzzing, mutations } from '../../test/fuzz.ts';
import { InputError } from '../src/model/errors.ts';
import { renderText } from '../src/statements/render.ts';
import { PACKAGES, STATEMENTS } from './fuzz-seeds.ts';
import { read, testFiles } from './packages.ts';

// The number of rounds bounds these tests, and a long search may take long.
vi.setConfig({ testTimeout: 3_600_000 });

const SETTINGS_FILE = /\.(yaml|xml|json|ini)$|GEN$/;

/** JSON has no NaN or Infinity, so a recipe that held one would change when it is stored. */
function expectStorable(_key, value) {
  if (typeof value === 'number') expect(Math.abs(value)).toBeLessThanOrEqual(Number.MAX_SAFE_INTEGER);
  return value;
}

test.each(Object.entries(PACKAGES))('a spoilt package (%s) is read, or refused with a reason', async (_, files) => {
  await read(files);
  const paths = Object.keys(files);
  const spoilt = paths
    .filter((path) => SETTINGS_FILE.test(path))
    .map((path) => ({
      weight: files[path].length,
      arbitrary: mutations(files[path]).map((text) => ({ [path]: text })),
    }));
  const removed = fc.oneof({ weight: 4, arbitrary: fc.constant('') }, fc.constantFrom(...paths));
  const endings = new Set();
  const property = fc.asyncProperty(fc.oneof(...spoilt), removed, async (change, path) => {
    const { [path]: _gone, ...kept } = { ...files, ...change };
    try {
      JSON.stringify(await read(kept), expectStorable);
      endings.add('read');
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      expect(error.message).not.toMatch(/undefined|\[object |^.{0,12}$/);
      endings.add('refused');
    }
  });
  await fc.assert(property, fuzzing(150));
  expect(endings).toEqual(new Set(['read', 'refused']));
});

test.each(Object.entries(STATEMENTS))(
  'a spoilt statement (%s) is still shown, with nothing active',
  async (ending, seed) => {
    const property = fc.asyncProperty(mutations(seed, 8), async (text) => {
      const { statement } = await read({
        'problem.yaml': 'problem_format_version: 2025-09\nlimits: {time_limit: 1}',
        [`statement/problem.en.${ending}`]: text,
        'statement/part.tex': 'A part.',
        'statement/a.png': '',
        ...testFiles('data/secret/', ['1']),
      });
      const { html, warnings } = renderText({ ...statement, files: [], fileBase: '/files', samples: ['[sample]'] });
      expect(html).not.toMatch(/<(script|style|podium-slot)|undefined|\[object /);
      expect(warnings.join()).not.toMatch(/undefined|\[object |is not a function/);
    });
    await fc.assert(property, fuzzing(150));
  },
);
