import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { Refusal } from '../refusal.ts';
import { readUserList } from './user-list.ts';

const CLEAN = 'name,password\nteam-é,"first,pass"\n007,\n';
const USERS = [{ name: 'team-é', password: 'first,pass' }, { name: '007' }];
const read = (text, encoding = 'utf-8', addBOM = false) => readUserList(iconv.encode(text, encoding, { addBOM }));
const namesIn = (...saved) => read(...saved).users.map(({ name }) => name);

test.each([
  ['clean', CLEAN],
  ['with a byte-order mark and CRLF', CLEAN.replaceAll('\n', '\r\n'), 'utf-8', true],
  ['with CR alone', CLEAN.replaceAll('\n', '\r')],
  ['with the end mark of DOS', `${CLEAN}\x1a`],
  ['as UTF-16 with tabs', 'name\tpassword\nteam-é\tfirst,pass\n007\t\n', 'utf-16le', true],
  ['as big-endian UTF-16 with no mark', CLEAN, 'utf-16be'],
  ['with semicolons', 'name;password\nteam-é;first,pass\n007;'],
  ['with a separator of its own', 'sep=:\r\nname:password\r\nteam-é:first,pass\r\n007:'],
  ['with no empty last cell', 'User_Name,Password\nteam-é,"first,pass"\n007\n'],
  [
    'with a title, blank rows and other columns',
    'Class list,,\n,,\nSchool, Password, User name\nx, "first,pass", team-é\n\ny,,007\n,,\n',
  ],
])('a list saved %s gives the same users', (_, ...saved) => {
  expect(read(...saved).users).toEqual(USERS);
});

test.each([
  ['team-1\n\nteam-2', ['team-1', 'team-2']],
  ['ann;\nbob;\n', ['ann', 'bob']],
  ['"Doe, Sam"\nO"Neil\n', ['Doe, Sam', 'O"Neil']],
  ['name\nfirst1\nuser\nlast1\n', ['first1', 'user', 'last1']],
  ['name,class\nann,user\nlogin,7a\n', ['ann', 'login']],
])('%j lists %j', (text, names) => {
  expect(namesIn(text)).toEqual(names);
});

test.each([
  ['Windows-1251', ['Иванов Пётр', 'Смирнова Анна', 'Кузнецов Олег']],
  ['Windows-1252', ['João Gonçalves', 'Conceição Simões', 'André']],
  ['Windows-1250', ['Łukasz Wałęsa', 'Michał Dąbrowski', 'Paweł Żak']],
  ['Shift_JIS', ['山田太郎', '佐藤さくら', '鈴木一郎']],
])('a list that is plainly in %s is read, and says so', (encoding, names) => {
  expect(namesIn(names.join('\r\n'), encoding)).toEqual(names);
  expect(read(names.join('\r\n'), encoding).notes[0]).toContain(`${encoding} was assumed`);
});

test('every line and column that gives no user is accounted for', () => {
  expect(read('Class 7;;\n\nName;Remark;\nann;"late\nbob;ill";\ncarl;\n').notes).toEqual([
    'Line 1 was skipped as a title: “Class 7”.',
    'Line 3 was taken as the headings. Names are from “Name”, and no column is headed “password”.',
    'Cells are separated by semicolons.',
    'These columns were not used: “Remark”.',
    'There are fewer cells than headings on line 6.',
    'Lines 4 to 5 are one row, because a quoted cell runs through them.',
  ]);
});

test.each([
  [/Line 3 has “user”.*remove lines 1 and 2/, 'first1\nfirst2\nuser\nlast1\n'],
  [/Line 2 has “Login”.*remove line 1/, 'ann,7a\nLogin,7b\ncarl,7b\n'],
  ['a title or a comment on line 1', 'Class 7a\n\nann\nbob\n'],
  ['a title or a comment on lines 1 and 3', '# Class 7a\nann\n# Class 7b\nbob\n'],
  ['“Sam Doe” is on lines 2 and 3', 'name,class\nSam Doe,7a\nSam Doe,7b\n'],
  ['“Zoé Doe” is on lines 1, 3 and 4', 'Zoé Doe\rann\rZOE\u0301\u00a0 doe\rＺoé Doe'],
  ['On line 3, the heading of line 1 comes again', 'name,class\nann,7a\nName,Class\nbob,7b\n'],
  ['On line 2, there are more cells', 'name\nDoe, Sam\n'],
  ['On line 2, there are more cells', 'name,password\nann,long enough,really\n'],
  ['On line 3, there is one cell', 'name,password\nann,\nbob;long enough\n'],
  ['On line 3, there is one cell', 'name,class,password\nann,7a,\nTotal: 1\n'],
  ['two columns headed “name”', 'name,Name\nSam,Doe\n'],
  ['On line 2, a spreadsheet has rounded', 'login\n2.02401E+11\n'],
  ['On line 2, the password holds a line break', 'name,password\nann,"first\nbob,second"\n'],
  ['Line 2 is not UTF-8', 'name\nAgnès\n', 'windows-1252'],
  [/on line 2, so its first row must name them/, 'team-0\nteam-1;something\n'],
  ['On line 5, the password', 'sep=,\nname,password\n\nteam-1,\nteam-2,x\n'],
  [/On line 2, the name.*On line 3, the password/, 'name,password\n,long enough\nann,x\n'],
  ['line 3 opens a quotation', 'name\nann\n"team-1\nbob\n'],
  ['.xlsx', 'PK\x03\x04\x14\0', 'latin1'],
  ['.xls.', '\xd0\xcf\x11\xe0\xa1\xb1', 'latin1'],
  ['rich text', '{\\rtf1\\ansi\nann\n}'],
  ['a web page', '<html>\n<td>ann</td>\n'],
  ['JSON', '[\n"ann",\n"bob"\n]'],
  ['lists nobody', 'name\n'],
  ['lists nobody', ''],
])('a faulty list is refused: %s', (words, ...saved) => {
  expect(() => read(...saved)).toThrow(words);
});

test('each line of any list is a user of its own, or is named, or the list is refused', () => {
  const cell = fc.constantFrom('ann', 'Ann', 'bob', 'carl', 'dee', 'eve', 'user', 'name', 'password', '', '"x', 'y"');
  const line = fc.array(cell, { minLength: 1, maxLength: 2 });
  const lists = [
    fc.array(line, { maxLength: 4 }),
    fc.constantFrom(',', ';', '\t'),
    fc.constantFrom('\n', '\r\n', '\r'),
  ];
  let accepted = 0;
  const property = fc.property(...lists, (lines, separator, end) => {
    let list;
    try {
      list = read(lines.map((cells) => cells.join(separator)).join(end));
    } catch (error) {
      expect(error).toBeInstanceOf(Refusal);
      return;
    }
    if (list.notes.some((note) => note.includes('are one row'))) return;
    accepted++;
    const named = list.notes.filter((note) => /^Line \d was/.test(note));
    expect(list.users.length + named.length).toBe(lines.filter((cells) => cells.some(Boolean)).length);
    expect(new Set(list.users.map(({ name }) => name.toLowerCase())).size).toBe(list.users.length);
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
  expect(accepted).toBeGreaterThan(100);
});
