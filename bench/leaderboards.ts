/** A relative board of 10,000 entrants and 100 tests beside one of 100, each behind its own `podium web`. */

import assert from 'node:assert/strict';
import { gunzipSync } from 'node:zlib';
import { Random } from '../checkers/kit/random.ts';
import { Crowd } from './crowd.ts';
import { interleave, median, milliseconds, type Row, ratioRow } from './measure.ts';
import { CHALLENGE, LEAST_SCORE, seedPractice, TESTS } from './seeds.ts';

const [FEW, MANY] = [100, 10_000];
const WARM_UP_PAGES = 100;
const BOARD = `/problems/${CHALLENGE}/leaderboard`;
const TWICE = { atMost: 2 };

const random = new Random(1);
let lowest = LEAST_SCORE;

/** Raw scores of which the first `bests` beat every earlier one. */
function scoresWith(bests: number): number[] {
  lowest -= 1000;
  return Array.from({ length: TESTS }, (_, test) =>
    test < bests ? lowest + test : random.int(1.1 * LEAST_SCORE, 2 * LEAST_SCORE),
  );
}

async function comparePages(few: Crowd, many: Crowd): Promise<Row[]> {
  const pages: [figure: string, path: (crowd: Crowd) => string, target?: Row['target']][] = [
    ['Leaderboard page, 10,000 entrants / 100: the first', () => BOARD, TWICE],
    ['  the middle', ({ entrants }) => `${BOARD}?cursor=${entrants / 2}`, TWICE],
    ['  my row', () => `${BOARD}?around=me`, TWICE],
    ['  a search', () => `${BOARD}?search=user`],
    ['The overall board', () => '/leaderboard'],
    ['The problem list', () => '/problems'],
    ['A submission page', () => '/submissions/1'],
    ['The submissions list', () => '/submissions'],
    ['  of one problem', () => `/submissions?problem=${CHALLENGE}`],
    ['  of one user', () => '/submissions?user=user1'],
    ['  of a verdict that none has', () => '/submissions?verdict=OLE'],
    ['  of a language that none has', () => '/submissions?language=go'],
  ];
  const rows: Row[] = [];
  for (const [figure, path, target] of pages) {
    const time = (crowd: Crowd) => (): Promise<number> => milliseconds(() => crowd.read(path(crowd)));
    const samples = await interleave(target ? 60 : 20, { few: time(few), many: time(many) });
    rows.push(ratioRow(figure, samples.many, samples.few, target));
  }
  return rows;
}

/** The first reader after a result pays for ranking it. */
async function compareAfterResult(few: Crowd, many: Crowd, figure: string, path: string): Promise<Row> {
  const time = (crowd: Crowd) => async (): Promise<number> => {
    await (await crowd.submit(random.int(2, crowd.entrants), CHALLENGE, scoresWith(0))).finish();
    return milliseconds(() => crowd.read(path));
  };
  const samples = await interleave(20, { few: time(few), many: time(many) });
  return ratioRow(figure, samples.many, samples.few);
}

async function timeNewBests(crowd: Crowd): Promise<Row> {
  const { seconds } = await interleave(5, {
    async seconds(): Promise<number> {
      const { id, finish } = await crowd.submit(random.int(2, crowd.entrants), CHALLENGE, scoresWith(TESTS));
      const started = performance.now();
      await finish();
      const page = gunzipSync(await crowd.read(BOARD)).toString();
      const elapsed = (performance.now() - started) / 1000;
      assert.match(/id="rank-1".*?<\/tr>/s.exec(page)?.[0] ?? '', new RegExp(`>100(\\.0+)?<.*/submissions/${id}"`));
      return elapsed;
    },
  });
  const figure = 'Seconds from a result with 100 new bests to the page: the worst';
  return { figure, value: Math.max(...seconds), target: { atMost: 2 }, detail: `median ${median(seconds).toFixed(2)}` };
}

async function measure(few: Crowd, many: Crowd): Promise<Row[]> {
  const coldMs = await milliseconds(() => many.read(BOARD));
  for (let round = 0; round < WARM_UP_PAGES; round++) await Promise.all([few.read(BOARD), many.read(BOARD)]);
  return [
    ...(await comparePages(few, many)),
    await compareAfterResult(few, many, 'The first leaderboard page after a result', BOARD),
    await compareAfterResult(few, many, '  on the overall board', '/leaderboard'),
    await timeNewBests(many),
    { figure: 'Seconds for the first page after the server starts', value: coldMs / 1000 },
  ];
}

export function suite(): Promise<Row[]> {
  return Crowd.use(FEW, seedPractice, (few) => Crowd.use(MANY, seedPractice, (many) => measure(few, many)));
}
