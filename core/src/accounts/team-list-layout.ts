/** Which columns of a list of teams hold their names, their members and the rest. */
import { Refusal } from '../refusal.ts';
import type { Row, Table } from './list-file.ts';
import { columnOf, HEADS } from './list-heads.ts';
import { bareHeadsOf, findSheet, type Sheet } from './list-layout.ts';

const ROLE = '(?:member|contestant|student|player|participant|competitor|captain|leader)';
const WHICH = `(?:(?:first|second|third|fourth|\\d+(?:st|nd|rd|th)?)?(?:team)?${ROLE}s?\\d*)`;
/** Such as "username", "Login 2" or "Member 1 handle". */
const LOGIN_HEAD = new RegExp(`^${WHICH}?(?:username|user|loginid|login|handle|account)s?\\d*$`);
/** Such as "Members", "2nd member", "Contestant 1 name" or "Name 3". */
const MEMBER_HEAD = new RegExp(`^(?:(?:nameof)?${WHICH}(?:(?:full)?names?\\d*)?|(?:full)?name\\d+)$`);
/** The first line of the ICPC's `teams.tsv`. */
const ICPC_VERSION = /^(teams|file_version)$/i;

/** Each column is -1 if there is none. */
export interface TeamLayout extends Sheet {
  teamAt: number;
  /** For each member of a row, the columns that make up their name. */
  membersAt: number[][];
  /** Whether a heading says that one cell holds several members. */
  isPlural: boolean;
  passwordAt: number;
  affiliationAt: number;
  divisionAt: number;
  /** The team's number in the ICPC's file. */
  numberAt: number;
}

function namesTeams(row: Row): boolean {
  return bareHeadsOf(row).some((head) => HEADS.team.includes(head));
}

/** A title may be "Teams" too, but it is narrower than the row under it. */
function isTitle(row: Row, tables: Table[]): boolean {
  const width = ({ cells }: Row): number => cells.filter(Boolean).length;
  const below = tables.flatMap(({ rows }) => rows.find(({ line }) => line > row.line) ?? []);
  return width(row) === 1 && below.some((next) => width(next) > 1 && (namesTeams(next) || namesPlainly(next)));
}

function namesPlainly(row: Row): boolean {
  return bareHeadsOf(row).includes('name');
}

/** User names are preferred to real names, where a list has both. */
function memberColumns(header: Row, people: Row[], teamAt: number): number[][] {
  const heads = bareHeadsOf(header);
  for (const pattern of [LOGIN_HEAD, MEMBER_HEAD]) {
    const columns = [...heads.keys()].filter((at) => pattern.test(heads[at]) && people.some(({ cells }) => cells[at]));
    if (columns.length > 0) return columns.map((at) => [at]);
  }
  const [first, last, full] = [HEADS.firstName, HEADS.lastName, HEADS.fullName].map((names) =>
    columnOf(names, header, people),
  );
  if (first >= 0 && last >= 0) return [[first, last]];
  return full >= 0 && full !== teamAt ? [[full]] : [];
}

/** Its columns are a number, an id, a group's id, the name and the institution, and then others. */
function icpcLayout(tables: Table[]): TeamLayout | null {
  const { separator, rows, fault } = tables.find((table) => table.separator === '\t') ?? tables[0];
  const at = rows.findIndex(({ cells }) => !cells[0].startsWith('#'));
  const [word = '', version = '', ...rest] = rows[at]?.cells ?? [];
  if (separator !== '\t' || !ICPC_VERSION.test(word) || !/^\d+$/.test(version) || rest.some(Boolean)) return null;
  if (fault) throw new Refusal('invalid', fault);
  const columns = { numberAt: 0, teamAt: 3, affiliationAt: 4, divisionAt: -1, passwordAt: -1, membersAt: [] };
  return {
    separator,
    titles: rows.slice(0, at + 1),
    header: null,
    people: rows.slice(at + 1),
    ...columns,
    isPlural: false,
  };
}

export function findTeamLayout(tables: Table[]): TeamLayout {
  const icpc = icpcLayout(tables);
  if (icpc) return icpc;
  const sheet = findSheet(tables, (row) => (namesTeams(row) || namesPlainly(row)) && !isTitle(row, tables));
  if (!sheet) {
    const others = 'Others may be headed “member 1”, “member 2”, “affiliation” and “division”.';
    throw new Refusal('invalid', `No column is headed “team”. ${others}`);
  }
  const { header, people } = sheet;
  const column = (heads: string[]): number => columnOf(heads, header, people);
  const teamAt = column(namesTeams(header) ? HEADS.team : ['name']);
  const membersAt = memberColumns(header, people, teamAt);
  return {
    ...sheet,
    teamAt,
    membersAt,
    isPlural: membersAt.length === 1 && /s$|membersname/.test(bareHeadsOf(header)[membersAt[0][0]]),
    passwordAt: column(HEADS.password),
    affiliationAt: column(HEADS.affiliation),
    divisionAt: column(HEADS.division),
    numberAt: -1,
  };
}
