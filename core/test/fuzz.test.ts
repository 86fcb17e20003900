import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { fuzzing, mutations } from '../../test/fuzz.ts';
import { nameField } from '../src/accounts/fields.ts';
import { readUserList } from '../src/accounts/user-list.ts';
import { nameKey } from '../src/fields.ts';
import { Refusal } from '../src/refusal.ts';

const LISTS = [
  'name,password\r\nZoë,"first, ""pass"""\r\nbob,\r\n',
  'sep=;\nClass;User name;Password\n7b;Żaneta;long enough\n\n7c;Иван;also long enough\n',
  'login\tpassword\n王芳\tcorrect horse\n',
  'ann\nbob\nteam é',
];

test('a spoilt list of entrants gives distinct, valid names, or is refused with a reason', {
  timeout: 3_600_000,
}, () => {
  for (const list of LISTS) readUserList(Buffer.from(list));
  const encoding = fc.constantFrom('utf-8', 'utf-16le', 'utf-16be', 'windows-1250', 'windows-1251', 'gbk');
  const saved = fc
    .tuple(fc.oneof(...LISTS.map((list) => mutations(list))), encoding, fc.boolean())
    .map(([text, name, addBOM]) => iconv.encode(text, name, { addBOM }));
  const outcomes = new Set();
  const property = fc.property(fc.oneof({ weight: 9, arbitrary: saved }, fc.uint8Array()), (bytes) => {
    try {
      const names = readUserList(Buffer.from(bytes)).users.map(({ name }) => nameKey(nameField.parse(name)));
      expect(names).toEqual([...new Set(names)]);
      outcomes.add('read');
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      expect(error.message).not.toMatch(/undefined|\[object /);
      outcomes.add('refused');
    }
  });
  fc.assert(property, fuzzing(300));
  expect(outcomes).toEqual(new Set(['read', 'refused']));
});
