/** Which submissions are compared with which. */
import { type BlobRef, familyOf, findLanguage, OUTPUTS } from '@podium/judge';
import type { Dialect } from '@podium/judge/similarity';
import { loadRoster, type Roster } from '../contests/roster.ts';
import type { Core } from '../core.ts';
import { fromJson } from '../database.ts';
import type { Scope } from './scope.ts';

/** Of one person's different sources on one problem: so many that were accepted, and as many that were not. */
const MOST_VERSIONS = 25;

export interface Version {
  /** The submission's. */
  id: number;
  author: number;
  team: number[];
  blob: BlobRef;
}

/** One problem's sources in one dialect. */
export interface Corpus {
  key: string;
  problemId: number;
  dialect: Dialect;
  versions: Version[];
}

/** Submissions that were not compared, or with none, another gap in the comparison. */
export interface Omission {
  problemId: number;
  submissions: number[];
  reason: string;
}

interface Row extends Version {
  problemId: number;
  language: string;
  accepted: boolean;
}

/** C is compared with C++, PyPy with Python and JavaScript with TypeScript, since one source can be sent as either. */
export function dialectOf(languageId: string): Dialect {
  const { syntax = familyOf(languageId), lineComment } = findLanguage(languageId) ?? {};
  return { syntax: syntax === 'javascript' ? 'typescript' : syntax, lineComment };
}

export function corpusKeyOf({ problemId, language }: Pick<Row, 'problemId' | 'language'>): string {
  return `${problemId} ${dialectOf(language).syntax}`;
}

async function readRows(core: Core, { where }: Scope): Promise<Row[]> {
  const select = { id: true, problemId: true, userId: true, contestId: true, entrantId: true, language: true };
  const [submissions, accepted] = await Promise.all([
    core.db.submission.findMany({ where, select: { ...select, source: true }, orderBy: { id: 'asc' } }),
    core.db.submission.findMany({ where: { ...where, currentAttempt: { verdict: 'AC' } }, select: { id: true } }),
  ]);
  const acceptedIds = new Set(accepted.map(({ id }) => id));
  const rosters = new Map<number | null, Roster>();
  for (const id of new Set(submissions.map(({ contestId }) => contestId))) {
    if (id !== null) rosters.set(id, await loadRoster(core, id));
  }
  return submissions.map(({ id, problemId, userId, contestId, entrantId, language, source }) => {
    const members = rosters.get(contestId)?.entries.get(entrantId ?? 0)?.userIds ?? [];
    const team = [...new Set([...members, userId])];
    return {
      id,
      problemId,
      language,
      author: userId,
      team,
      blob: fromJson<BlobRef>(source),
      accepted: acceptedIds.has(id),
    };
  });
}

/** The first, the last, and others at even steps between. */
function spread(rows: Row[]): Row[] {
  if (rows.length <= MOST_VERSIONS) return rows;
  const step = (rows.length - 1) / (MOST_VERSIONS - 1);
  return Array.from({ length: MOST_VERSIONS }, (_, index) => rows[Math.round(index * step)]);
}

/** Every version counts, and not only the last: a copy may have been overwritten. */
function chooseVersions(rows: Row[]): { chosen: Row[]; surplus: Row[] } {
  const sameSource = Map.groupBy(rows, ({ author, team, blob }) => `${author} ${team} ${blob.sha256}`);
  const distinct = [...sameSource.values()].map(([earliest]) => earliest);
  const kinds = Map.groupBy(distinct, ({ author, accepted }) => `${author} ${accepted}`);
  const chosen = new Set([...kinds.values()].flatMap(spread));
  return { chosen: distinct.filter((row) => chosen.has(row)), surplus: distinct.filter((row) => !chosen.has(row)) };
}

export async function readCorpora(core: Core, scope: Scope): Promise<{ corpora: Corpus[]; omissions: Omission[] }> {
  const corpora: Corpus[] = [];
  const omissions: Omission[] = [];
  for (const [key, rows] of Map.groupBy(await readRows(core, scope), corpusKeyOf)) {
    const { problemId, language } = rows[0];
    const omit = (left: Row[], reason: string): void => {
      if (left.length > 0) omissions.push({ problemId, submissions: left.map(({ id }) => id), reason });
    };
    if (language === OUTPUTS) {
      omit(rows, 'Outputs are not sources, and are not compared.');
      continue;
    }
    const { chosen, surplus } = chooseVersions(rows);
    omit(surplus, `Of one person's sources, at most ${MOST_VERSIONS} accepted ones and as many others are compared.`);
    const versions = chosen.map(({ id, author, team, blob }) => ({ id, author, team, blob }));
    corpora.push({ key, problemId, dialect: dialectOf(language), versions });
  }
  return { corpora, omissions };
}
