import fc from 'fast-check';
import { expect, test } from 'vitest';
import { storable, storableJson } from './fields.ts';

test('JSON is made storable in its keys and values, and is otherwise unchanged', () => {
  const text = fc.string({
    unit: fc.constantFrom('\0', '\ud83d', '\ude00', '\\', 'u0000', 'ud800', '"', '\x01', '\n', 'é'),
  });
  const property = fc.property(text, text, (key, value) => {
    expect(storableJson([{ [key]: value }])).toEqual([{ [storable(key)]: storable(value) }]);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
