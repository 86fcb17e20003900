/** Teams in a table, with a row for each team or for each member; or in the ICPC's `teams.tsv`. */
import { nameKey } from '../fields.ts';
import { Refusal } from '../refusal.ts';
import { nameField } from './fields.ts';
import { cellFault, faultsOn, passwordFault, refuseFaults, shapeFault } from './list-faults.ts';
import { detailField, type EntrantDetails, MAX_MEMBERS } from './list-fields.ts';
import { decodeList, type Row, readTables, tidied } from './list-file.ts';
import { linesOf } from './list-layout.ts';
import { withEnding } from './list-names.ts';
import { describeGuess, describeSheet, describeSources, quote } from './list-notes.ts';
import { findTeamLayout, type TeamLayout } from './team-list-layout.ts';

export interface ListedTeam extends EntrantDetails {
  name: string;
  members: { name: string; password?: string }[];
  /** Whether the list names no member, so that the only one here is an account to be made for the whole team. */
  isShared: boolean;
}

export interface TeamList {
  teams: ListedTeam[];
  /** How the file was understood. */
  notes: string[];
}

interface TeamRow extends Row {
  team: string;
  members: string[];
  password?: string;
  affiliation?: string;
  division?: string;
}

const DETAILS = ['affiliation', 'division'] as const;

function readRow(row: Row, layout: TeamLayout): TeamRow {
  const { cells } = row;
  const written = layout.membersAt.map((columns) => columns.map((at) => cells[at] ?? '').join(' '));
  // With semicolons or lines between the members, a comma is part of a name.
  const split = (cell: string): string[] => cell.split(/[;|\n]/.test(cell) ? /[;|\n]/ : ',');
  return {
    ...row,
    team: tidied(cells[layout.teamAt]) ?? '',
    members: (layout.isPlural ? written.flatMap(split) : written).flatMap((name) => tidied(name) ?? []),
    password: cells[layout.passwordAt] || undefined,
    affiliation: tidied(cells[layout.affiliationAt]),
    division: tidied(cells[layout.divisionAt]),
  };
}

function faultOn(row: TeamRow, { header, teamAt }: TeamLayout): string | null {
  const { team, members, password, affiliation, division } = row;
  return (
    (header && shapeFault(row, header, teamAt)) ??
    cellFault("team's name", nameField, team) ??
    members.map((name) => cellFault("member's name", nameField, name)).find(Boolean) ??
    (password && members.length > 1 ? 'there is one password for several members' : passwordFault(password)) ??
    cellFault('affiliation', detailField, affiliation) ??
    cellFault('division', detailField, division)
  );
}

/** Several rows are one team only if each has one member, and they agree about the rest. */
function teamFault(rows: TeamRow[], { membersAt }: TeamLayout): string | null {
  const team = `The team ${quote(rows[0].team)}`;
  if (rows.length > 1 && (membersAt.length > 1 || rows.some(({ members }) => members.length !== 1))) {
    return `${team} is on ${linesOf(rows)}. Give each team a name of its own.`;
  }
  const differing = DETAILS.find((key) => new Set(rows.flatMap((row) => (row[key] ? nameKey(row[key]) : []))).size > 1);
  if (differing) return `${team} has more than one ${differing}, on ${linesOf(rows)}.`;
  const size = rows.flatMap(({ members }) => members).length;
  return size > MAX_MEMBERS ? `${team} has more than ${MAX_MEMBERS} members.` : null;
}

function findNamesakes(rows: TeamRow[]): string[] {
  const members = rows.flatMap((row) => row.members.map((name) => ({ name, row })));
  return [...Map.groupBy(members, ({ name }) => nameKey(name)).values()]
    .filter((places) => places.length > 1)
    .map((places) => {
      const lines = linesOf([...new Set(places.map(({ row }) => row))]);
      return `The member ${quote(places[0].name)} comes more than once, on ${lines}. Give each a name of their own.`;
    });
}

/** Easy to type from a slip: "team-null-pointers", or from the ICPC's file "team12". */
function sharedName({ team, cells }: TeamRow, { numberAt }: TeamLayout): string {
  if (/^\d+$/.test(cells[numberAt] ?? '')) return withEnding(`team${cells[numberAt]}`, '');
  const plain = team
    .toLowerCase()
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/^team(?![a-z])/, '');
  return withEnding(['team', ...(plain.match(/[a-z0-9]+/g) ?? [])].join('-'), '');
}

function teamOn(rows: TeamRow[], layout: TeamLayout): ListedTeam {
  const [first] = rows;
  const named = rows.flatMap(({ members, password }) => members.map((name) => ({ name, password })));
  const [affiliation, division] = DETAILS.map((key) => rows.find((row) => row[key])?.[key]);
  const isShared = named.length === 0;
  const members = isShared ? [{ name: sharedName(first, layout), password: first.password }] : named;
  return { name: first.team, members, isShared, affiliation, division };
}

function describe(layout: TeamLayout): string[] {
  const sources = {
    teams: [layout.teamAt],
    members: layout.membersAt.flat(),
    numbers: [layout.numberAt],
    passwords: [layout.passwordAt],
    affiliations: [layout.affiliationAt],
    divisions: [layout.divisionAt],
  };
  return describeSheet(layout, describeSources(layout.header, sources), Object.values(sources).flat());
}

export function readTeamList(bytes: Buffer): TeamList {
  const decoded = decodeList(bytes);
  const layout = findTeamLayout(readTables(decoded.text));
  if (layout.people.length === 0 || layout.teamAt < 0) throw new Refusal('invalid', 'The file lists no team.');
  const rows = layout.people.map((row) => readRow(row, layout));
  refuseFaults(faultsOn(rows, (row) => faultOn(row, layout)));
  const byTeam = [...Map.groupBy(rows, ({ team }) => nameKey(team)).values()];
  refuseFaults([...byTeam.flatMap((own) => teamFault(own, layout) ?? []), ...findNamesakes(rows)]);
  const teams = byTeam.map((own) => teamOn(own, layout));
  const memberless = byTeam.filter((_, index) => teams[index].isShared).flat();
  const shared =
    memberless.length > 0 ? [`No member is named on ${linesOf(memberless)}. Such a team shares one account.`] : [];
  return { teams, notes: [...describeGuess(decoded), ...describe(layout), ...shared] };
}
