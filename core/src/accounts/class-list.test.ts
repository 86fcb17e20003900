import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { readClassList } from './class-list.ts';

const read = (text, encoding = 'utf-8') => readClassList(iconv.encode(text, encoding));
const pupilsIn = (...saved) =>
  read(...saved).pupils.map(({ name, fullName, email, externalId }) => [name, fullName, email, externalId]);

const CLASS = [
  ['sdoe', 'Sam Doe', 'sdoe@school.example', '007'],
  ['sdoe2', 'Sam Doe', 'sdoe2@school.example', '008'],
];
const WITHOUT_IDS = CLASS.map((pupil) => pupil.with(3, null));

const CANVAS = `Student,ID,SIS User ID,SIS Login ID,Section,"Lab, part 1 (31)",Current Score
,,,,,Manual Posting,
    Points Possible,,,,,10.00,(read only)
"Doe, Sam",41,007,sdoe@school.example,7a,9.00,90
"Doe, Sam",42,008,sdoe2@school.example,7a,,
"Student, Test",43,,${'5f'.repeat(20)},7a,,
`;

test.each([
  [
    "Moodle's participants",
    CLASS,
    '\ufeff"First name","Last name","ID number","Email address",Groups\n' +
      'Sam,Doe,007,sdoe@school.example,"A, B"\nSam,Doe,008,sdoe2@school.example,\n',
  ],
  [
    "Moodle's grades, with tabs",
    CLASS,
    'First name\tSurname\tID number\tInstitution\tEmail address\tCourse total (Real)\n' +
      'Sam\tDoe\t007\t\tsdoe@school.example\t-\nSam\tDoe\t008\t\tsdoe2@school.example\t4.00\n',
  ],
  [
    'Moodle in German, through a spreadsheet',
    CLASS,
    'Kurs 7a;;;\r\nVorname;Nachname;ID-Nummer;E-Mail-Adresse\r\n' +
      'Sam;Doe;007;sdoe@school.example\r\nSam;Doe;008;sdoe2@school.example\r\n;;;\r\n',
    'utf-16le',
  ],
  ["Canvas's gradebook", CLASS, CANVAS],
  [
    'Canvas with the names apart',
    CLASS,
    'LastName;FirstName;ID;SIS User ID;SIS Login ID;Section;Lab (31)\n    Points Possible;;;;;;10,00\n' +
      'Doe;Sam;41;007;sdoe@school.example;7a;\nDoe;Sam;42;008;sdoe2@school.example;7a;\nStudent;Test;43;;;7a;\n',
  ],
  [
    'Google Classroom',
    WITHOUT_IDS,
    'Last Name,First Name,Email Address,Lab\nDate,,,"Oct 9, 2023"\nPoints,,,100.0\n' +
      'Doe,Sam,sdoe@school.example,\nDoe,Sam,sdoe2@school.example,90.0\n',
  ],
  [
    'an export in a language that is not known',
    WITHOUT_IDS,
    'Ad,Soyad,E-posta adresi,Ödev\nTarih,,,\nPuan,,,100\nSam,Doe,sdoe@school.example,\nSam,Doe,sdoe2@school.example,9\n',
  ],
  ['a typed list', WITHOUT_IDS, 'Name,E-mail\nSam Doe,sdoe@school.example\nSam  Doe,sdoe2@school.example\n'],
  ['a list with no headings', WITHOUT_IDS, 'Sam Doe;sdoe@school.example\nSam Doe;sdoe2@school.example\n'],
])('%s gives two pupils of one name', (_, pupils, ...saved) => {
  expect(pupilsIn(...saved)).toEqual(pupils);
});

test.each([
  ['ann\nbob@school.example\n', ['ann', null, null, null], ['bob', null, 'bob@school.example', null]],
  ["Name,First name\nO'Neil,Zoé\n", ['zoé.o.neil', "Zoé O'Neil", null, null]],
  ['Full name\nSam Doe\nSam Doe\n', ['sam.doe', 'Sam Doe', null, null], ['sam.doe', 'Sam Doe', null, null]],
  ['name,email\nAnn,\nBob,b@x.example\n', ['ann', 'Ann', null, null], ['b', 'Bob', 'b@x.example', null]],
  ['Student,ID,SIS User ID,SIS Login ID\n"Student, Test",4,,\n"Doe, Sam",5,,sd\n', ['sd', 'Sam Doe', null, '5']],
  ['Last Name,First Name,Email Address,Lab\n,Zoe,z@x.example,\n', ['z', 'Zoe', 'z@x.example', null]],
])('%j is read', (text, ...pupils) => {
  expect(pupilsIn(text)).toEqual(pupils);
});

test('every line and column that gives no pupil is accounted for', () => {
  expect(read(`${CANVAS}"Doe, Sam",41,007,sdoe@school.example,7b,,\nTotal,,,,,9,90\n`).notes).toEqual([
    'Line 1 was taken as the headings. Full names are from “Student”; user names are from “SIS Login ID”; IDs are from “SIS User ID”.',
    'Cells are separated by commas.',
    'These columns were not used: “ID”, “Section”, “Lab, part 1 (31)”, “Current Score”.',
    'Line 2 was skipped as naming nobody: “Manual Posting”.',
    'Line 3 was skipped as a row of dates, points or totals: “Points Possible 10.00 (read only)”.',
    expect.stringContaining("Line 6 was skipped as Canvas's test student"),
    expect.stringContaining('Line 7 was skipped as the pupil of line 4 again'),
    'Line 8 was skipped as a row of dates, points or totals: “Total 9 90”.',
  ]);
});

test.each([
  ['“a@x.example” is on lines 2 and 3, for different pupils', 'name,email\nAnn,a@x.example\nBob,A@x.example\n'],
  ['The ID “7” is on lines 2 and 3', 'name,id\nAnn,7\nBob,7\n'],
  ['On line 2, “7a” is not an e-mail address', 'name,email\nAnn,7a\n'],
  ['On line 2, there are more cells', 'name,id\nDoe, Sam,7\n'],
  ['On line 2, a spreadsheet has rounded', 'name,ID number\nAnn,2.02401E+11\n'],
  ['On line 3, the heading of line 1 comes again', 'name,id\nAnn,7\nname,id\nBob,8\n'],
  ['lists nobody', 'Student,ID,SIS User ID,SIS Login ID\n    Points Possible,,,\n'],
  ['lists nobody', 'Student,ID,SIS User ID,SIS Login ID\n'],
  ['first row must name them', 'Ann,7a\nBob,7b\n'],
])('a faulty class list is refused: %s', (words, text) => {
  expect(() => read(text)).toThrow(words);
});
