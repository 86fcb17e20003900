import { keptByKey } from '../copies.ts';
import type { Core } from '../core.ts';
import { type Board, boardKey } from './board.ts';
import { loadColumn } from './column.ts';
import { Ranking, type RankingOptions } from './ranking.ts';
import { RULES } from './rules/index.ts';
import type { Column } from './rules/rule.ts';

export interface Terms extends Pick<RankingOptions, 'penaltyMinutes' | 'sharesRanks'> {
  rule: keyof typeof RULES;
  frozen?: boolean;
}

const kept = keptByKey<{ ranking?: Ranking }>(5000);

/** A problem's own ranking, as a column of the boards that combine problems. */
async function rankedColumn(core: Core, board: Board): Promise<Column> {
  const ranking = await rank(core, [board], board);
  const { entries, journal, columns } = ranking;
  return { board, entries, journal, bests: columns[0].bests, leading: () => ranking.leader?.score };
}

/** The ranking of those boards as they stand now. A process keeps it, and takes in only what has changed. */
export async function rank(core: Core, boards: Board[], terms: Terms): Promise<Ranking> {
  const { rule, frozen, penaltyMinutes, sharesRanks = false } = terms;
  const loading = boards.map((board) =>
    'cell' in RULES[rule] ? loadColumn(core, board, frozen) : rankedColumn(core, board),
  );
  const columns = await Promise.all(loading);
  const place = kept(core, `${rule} ${frozen} ${penaltyMinutes} ${sharesRanks} ${boards.map(boardKey)}`, () => ({}));
  // A column that has been dropped from memory comes back as another.
  if (!place.ranking?.columns.every(({ journal }, at) => journal === columns[at].journal)) {
    place.ranking = new Ranking(RULES[rule], columns, { penaltyMinutes, sharesRanks });
  }
  return place.ranking.update();
}
