/** A contest of 100,000 submissions beside one of 1,000, each behind its own `podium web`. */
import { Random } from '../checkers/kit/random.ts';
import { Crowd } from './crowd.ts';
import { interleave, milliseconds, type Row, ratioRow } from './measure.ts';
import { CONTEST, CONTEST_PROBLEMS, SUBMISSIONS_PER_ENTRANT, seedContest } from './seeds.ts';

const [FEW, MANY] = [1000, 100_000].map((submissions) => submissions / SUBMISSIONS_PER_ENTRANT);
const BOARD = `/contests/${CONTEST}/leaderboard`;
const WARM_UP = 200;
const ROUNDS = 100;
const TOGETHER = 8;

const random = new Random(1);

function submitAny(crowd: Crowd, user = random.int(2, crowd.entrants)): ReturnType<Crowd['submit']> {
  const scores = Array.from({ length: 4 }, () => (random.below(5) === 0 ? null : 25));
  return crowd.submit(user, random.pick(CONTEST_PROBLEMS), scores);
}

async function measure(rule: string, few: Crowd, many: Crowd): Promise<Row[]> {
  const coldMs = await milliseconds(() => many.read(BOARD));
  const storing = new Map<Crowd, number[]>([few, many].map((crowd) => [crowd, []]));
  const time = (crowd: Crowd) => async (): Promise<number> => {
    storing.get(crowd)?.push(await milliseconds((await submitAny(crowd)).finish));
    return milliseconds(() => crowd.read(BOARD));
  };
  await interleave(WARM_UP, { few: time(few), many: time(many) });
  const reading = await interleave(ROUNDS, { few: time(few), many: time(many) });
  const [storingMany, storingFew] = [many, few].map((crowd) => storing.get(crowd)?.slice(-ROUNDS) ?? []);
  return [
    ratioRow(`${rule} scoreboard after a result, 100,000 submissions / 1,000`, reading.many, reading.few, {
      atMost: 1.5,
    }),
    ratioRow('  storing that result', storingMany, storingFew),
    { figure: '  seconds for the first page after the server starts', value: coldMs / 1000 },
  ];
}

/** With no lock that they share, results of different entrants overlap. */
async function resultsPerSecond(crowd: Crowd): Promise<Row> {
  const waiting: (() => Promise<void>)[] = [];
  for (let user = 1; user <= 2000; user++) waiting.push((await submitAny(crowd, user)).finish);
  const count = waiting.length;
  const drain = async (): Promise<void> => {
    for (let finish = waiting.pop(); finish; finish = waiting.pop()) await finish();
  };
  const ms = await milliseconds(() => Promise.all(Array.from({ length: TOGETHER }, drain)));
  return { figure: `  results claimed and stored a second, ${TOGETHER} at a time`, value: (1000 * count) / ms };
}

export async function suite(): Promise<Row[]> {
  const rows: Row[] = [];
  for (const rule of ['icpc', 'ioi'] as const) {
    const seed: Parameters<typeof Crowd.use>[1] = (core, entrants) => seedContest(core, entrants, rule);
    const work = async (few: Crowd, many: Crowd): Promise<Row[]> => [
      ...(await measure(rule.toUpperCase(), few, many)),
      await resultsPerSecond(many),
    ];
    rows.push(...(await Crowd.use(FEW, seed, (few) => Crowd.use(MANY, seed, (many) => work(few, many)))));
  }
  return rows;
}
