import { Annealing, Budget, Random, type Reader, type Writer } from '../kit/index.ts';
import { Columns, slowestStrings } from './columns.ts';
import { cheapestOrder } from './exact.ts';
import { type Instance, readInstance, STRING_LENGTH } from './instance.ts';
import { schedule } from './schedule.ts';
import { extended, sweeps, type Walk } from './walk.ts';
import { WalkEditor } from './walk-editor.ts';

/** Leaves about 100 ms for writing a million numbers. */
const SEARCH_MS = 700;
/** Only the slowest strings decide the walk's length. They are chosen afresh every few passes. */
const WATCHED_STRINGS = 250;
const PASSES_A_CHOICE = 3;
/** Three sweeps up and down, in which a string that an edit delays can still finish. */
const SPARE_STEPS = 54;
/** Steps dropped from the start of the sweeps, one run each. Several short runs beat one long one. */
const PHASES = [0, 6, 10, 16];
const COOLING = { hot: 0.25, cold: 0.06 };
const SHARPNESS = { first: 0.08, last: 0.18 };

const shortest = (walks: Walk[]): Walk => walks.reduce((best, walk) => (walk.length < best.length ? walk : best));

/** Searches for a short walk that every string fits. Each walk that a method takes or returns is such a walk. */
class WalkSearch {
  private readonly instance: Instance;
  private readonly columns: Columns;
  private readonly random = new Random('interleave');
  private readonly editor = new WalkEditor(WATCHED_STRINGS, this.random);

  constructor(instance: Instance) {
    this.instance = instance;
    this.columns = new Columns(instance);
  }

  /** Each round of sweeps takes a digit or more from every string, so there are always enough. */
  regular(dwell: number, phase: number): Walk {
    const walk = sweeps(STRING_LENGTH + 1, dwell).subarray(phase);
    return walk.subarray(0, this.columns.fit(walk).needed);
  }

  /** Returns the shortest walk that it meets. */
  anneal(start: Walk, budget: Budget): Walk {
    const { instance, columns, editor } = this;
    const annealing = new Annealing(budget, this.random, { ...COOLING, maxBatches: instance.count + 1 });
    let best = start;
    let walk = extended(start, SPARE_STEPS);
    for (;;) {
      const fit = columns.fit(walk);
      const fits = fit.needed <= walk.length;
      if (fits && fit.needed <= best.length) best = walk.subarray(0, fit.needed);
      if (!annealing.nextBatch()) return best;
      walk = extended(fits ? walk.subarray(0, fit.needed) : best, SPARE_STEPS);
      if (!fits) continue;
      editor.watch(instance, slowestStrings(fit, WATCHED_STRINGS));
      const sharpness = SHARPNESS.first * (SHARPNESS.last / SHARPNESS.first) ** annealing.progress;
      for (let pass = 0; pass < PASSES_A_CHOICE; pass++) walk = editor.pass(walk, sharpness, annealing);
    }
  }
}

/**
 * With thousands of strings some digit can always fill a gap, so no step need cost more than 1, and the task is to
 * find a short walk that every string fits. It anneals regular sweeps from a few phases, then the best result again.
 */
function searchOrder(instance: Instance, effort: number): Int32Array {
  const budget = new Budget(SEARCH_MS * effort);
  const search = new WalkSearch(instance);
  const regular = [0, 1, 2].map((dwell) => search.regular(dwell, 0));
  const dwell = regular.indexOf(shortest(regular));
  const annealed = PHASES.map((phase, run) =>
    search.anneal(search.regular(dwell, phase), budget.share(1 / (PHASES.length + 1 - run))),
  );
  return schedule(instance, search.anneal(shortest(annealed), budget));
}

export default function solve(input: Reader, output: Writer, effort: number): void {
  const instance = readInstance(input);
  output.lineOfInts(cheapestOrder(instance) ?? searchOrder(instance, effort));
}
