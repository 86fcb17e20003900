import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { readTeamList } from './team-list.ts';

const read = (text, encoding = 'utf-8') => readTeamList(iconv.encode(text, encoding));
const teamsIn = (...saved) =>
  read(...saved).teams.map(({ name, members, affiliation, division }) => [
    name,
    members.map((member) => member.name),
    affiliation,
    division,
  ]);

const TEAMS = [
  ['Null, Pointers', ['ann lee', 'bob roy'], 'Lycée', 'Juniors'],
  ['007', ['carl ek'], undefined, 'Open'],
];

test.each([
  [
    'a row for each team',
    'Team,Member 1,Member 2,Affiliation,Division\n"Null, Pointers",ann lee,bob roy,Lycée,Juniors\n007,,carl ek,,Open\n',
  ],
  [
    'a row for each member',
    'name,team,school,category\nann lee,"Null, Pointers",Lycée,\ncarl ek,007,,Open\nbob roy,"null,  pointers",,Juniors\n',
  ],
  [
    'first and last names',
    'Team name;First name;Last name;University;League\n' +
      'Null, Pointers;ann;lee;Lycée;Juniors\nNull, Pointers;bob;roy;Lycée;Juniors\n007;carl;ek;;Open\n',
  ],
  [
    'the members in one cell',
    'name,members,institution,division\n"Null, Pointers","ann lee, bob roy",Lycée,Juniors\n007,carl ek,,Open\n',
  ],
  [
    "a form's answers, with user names beside real ones",
    'Timestamp,Team Name:,Captain name,Captain username,2nd member name,2nd member username,School,Division\n' +
      '1/2/2025,"Null, Pointers",A,ann lee,B,bob roy,Lycée,Juniors\n1/2/2025,007,C,carl ek,,,,Open\n',
  ],
  [
    'a title, as UTF-16',
    'Teams\t\t\r\n\r\nTEAM\tcontestant_1\tcontestant_2\taffiliation\tdivision\r\n' +
      'Null, Pointers\tann lee\tbob roy\tLycée\tJuniors\r\n007\tcarl ek\t\t\tOpen\r\n',
    'utf-16le',
  ],
])('a list with %s gives the same teams', (_, ...saved) => {
  expect(teamsIn(...saved)).toEqual(TEAMS);
});

test('a team that names no member gets an account that is easy to type', () => {
  const { teams, notes } = read('team,password\nLes Élèves!,\nTeam 7,long enough\n星,\n');
  expect(teams.map(({ members, isShared }) => [isShared, ...members])).toEqual([
    [true, { name: 'team-les-eleves' }],
    [true, { name: 'team-7', password: 'long enough' }],
    [true, { name: 'team' }],
  ]);
  expect(notes.at(-1)).toContain('No member is named on lines 2, 3 and 4');
});

test("the ICPC's teams.tsv gives each team its institution, and an account by its number", () => {
  const text = '# made for a test\nFile_Version\t1\n12\t901\t3\tOff, by one\tSome University\tSU\tNLD\n';
  expect(teamsIn(text)).toEqual([['Off, by one', ['team12'], 'Some University', undefined]]);
  expect(read(text).notes).toContain('These columns were not used: column 2, column 3, column 6, column 7.');
});

test.each([
  ['No column is headed “team”', 'red,ann,bob\nblue,carl,dee\n'],
  ['lists no team', 'team,member\n'],
  ["On line 3, the team's name must not be empty", 'team,member\nred,ann\n,bob\n'],
  ['lists no team', 'team,member\n,bob\n'],
  ['“red” is on lines 2 and 3', 'team,member 1,member 2\nred,ann,bob\nRed,carl,\n'],
  ['“red” is on lines 2 and 3', 'team,school\nred,x\nred,x\n'],
  ['more than one affiliation, on lines 2 and 3', 'team,member,school\nred,ann,x\nred,bob,y\n'],
  ['“ann” comes more than once, on lines 2 and 3', 'team,member\nred,ann\nblue,Ann\n'],
  ['On line 2, there is one password for several members', 'team,member 1,member 2,password\nred,a,b,long enough\n'],
  ['On line 2, there are more cells', 'team,members\nred,ann,bob\n'],
  ['On line 3, the heading of line 1 comes again', 'team,member\nred,ann\nteam,member\n'],
  ['two columns headed “team”', 'team,Team\nred,blue\n'],
])('a faulty list of teams is refused: %s', (words, text) => {
  expect(() => read(text)).toThrow(words);
});
