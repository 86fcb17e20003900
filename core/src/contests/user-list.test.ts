import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { readUserList } from './user-list.ts';

const CLEAN = 'name,password\nteam-é,first,pass\n007,\n'.replace('first,pass', '"first,pass"');
const USERS = [{ name: 'team-é', password: 'first,pass' }, { name: '007' }];
const read = (text, encoding = 'utf-8', addBOM = false) => readUserList(iconv.encode(text, encoding, { addBOM }));

test.each([
  ['clean', CLEAN],
  ['with a byte-order mark and CRLF', CLEAN.replaceAll('\n', '\r\n'), 'utf-8', true],
  ['with CR alone', CLEAN.replaceAll('\n', '\r')],
  ['as UTF-16 with tabs', 'name\tpassword\nteam-é\tfirst,pass\n007\t\n', 'utf-16le', true],
  ['as big-endian UTF-16 with no mark', CLEAN, 'utf-16be'],
  ['with semicolons', 'sep=;\nname;password\nteam-é;first,pass\n007;'],
  [
    'with a title, blank rows and other columns',
    'Class list,,\n,,\nSchool, Password, User name\nx, "first,pass", team-é\n\ny,,007\n,,\n',
  ],
])('a list saved %s gives the same users', (_, ...saved) => {
  expect(read(...saved)).toEqual(USERS);
});

test('one name a line needs no header', () => {
  expect(read('team-1\n\nteam-2')).toEqual([{ name: 'team-1' }, { name: 'team-2' }]);
});

test.each([
  ['Line 2 is not UTF-8', CLEAN, 'windows-1252'],
  ['first row must name them', 'team-1;something\n'],
  ['On line 4, the password', 'name,password\n\nteam-1,\nteam-2,x\n'],
  ['On line 2, the name', 'name,password\n,long enough\n'],
  ['not CSV', 'name\n"team-1\n'],
  ['lists nobody', 'name\n'],
])('a faulty list is refused: %s', (words, ...saved) => {
  expect(() => read(...saved)).toThrow(words);
});
