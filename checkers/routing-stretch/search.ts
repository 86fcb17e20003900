import type { Budget, Random } from '../kit/index.ts';
import type { Partition } from '../routing/partition.ts';
import type { Evaluator, Origin, Worst } from './evaluator.ts';
import { type Move, routeMove, tableMove } from './moves.ts';
import { pathBack } from './route-costs.ts';

/** The search lowers this norm of the sources' stretches, since mending one of several bad sources leaves the maximum be. */
const NORM = 12;
const TABLE_MOVE_CHANCE = 0.3;
/** The first temperature, in table entries. */
const HEAT = 0.3;
/** The share of the sources, nearest first, that judge a move at the start. By the end all of them do. */
const FIRST_JURY = 0.1;
const MOVES_BETWEEN_REVIEWS = 8;
const ALWAYS_REVIEW_FROM = 0.9;

function sumOfPowers(worst: readonly Worst[]): number {
  return worst.reduce((sum, { stretch }) => sum + stretch ** NORM, 0);
}

/** Anneals table size plus penalised stretch, by moving pieces of the subsets that the worst routes pass through. */
export class StretchSearch {
  readonly best: Partition;
  /** Exactly what `best` loses from a score of N. */
  bestLoss = Number.POSITIVE_INFINITY;
  private readonly evaluator: Evaluator;
  private readonly origins: readonly Origin[];
  private readonly penalty: number;
  private readonly random: Random;
  /** By source. Between reviews, the entries of sources far from the latest moves may be out of date. */
  private worst: Worst[] = [];
  private unreviewed = 0;
  /** By source, where known: the free edges on its worst route. */
  private crossings: number[][] = [];

  constructor(evaluator: Evaluator, origins: readonly Origin[], penalty: number, random: Random) {
    this.evaluator = evaluator;
    this.origins = origins;
    this.penalty = penalty;
    this.random = random;
    this.best = new Int32Array(evaluator.subsets.network.size);
    this.review();
  }

  run(budget: Budget): void {
    for (let progress = budget.progress(); progress < 1; progress = budget.progress()) {
      const focus = this.pickOrigin();
      const mending = this.worst[focus].stretch > 0 && !this.random.chance(TABLE_MOVE_CHANCE);
      const move = mending ? this.mend(focus) : tableMove(this.evaluator.subsets, this.random);
      if (move) this.attempt(move, mending ? focus : -1, progress);
    }
    if (this.unreviewed > 0) this.review();
  }

  /** Brings every source up to date, and keeps the partition if it is the best yet. */
  private review(): void {
    const { subsets } = this.evaluator;
    this.unreviewed = 0;
    this.worst = this.origins.map((_, origin) => this.evaluator.worstFrom(origin));
    const loss = this.tableSize() + this.penalty * Math.max(...this.worst.map(({ stretch }) => stretch));
    if (loss >= this.bestLoss) return;
    this.bestLoss = loss;
    this.best.set(subsets.subsetOf);
  }

  /** As it is, or as it would be after `move`. */
  private tableSize(move?: Move): number {
    const { members, subsetOf } = this.evaluator.subsets;
    const sizes = members.map((each) => each.length);
    if (move) {
      sizes[subsetOf[move.nodes[0]]] -= move.nodes.length;
      sizes[move.destination] += move.nodes.length;
    }
    return sizes.filter(Boolean).length + sizes.reduce((a, b) => Math.max(a, b)) - 1;
  }

  /** A source, in proportion to its part in the norm. */
  private pickOrigin(): number {
    let left = this.random.real() * sumOfPowers(this.worst);
    const found = this.worst.findIndex(({ stretch }) => {
      left -= stretch ** NORM;
      return left <= 0;
    });
    return Math.max(0, found);
  }

  private mend(origin: number): Move | null {
    const { previous } = this.origins[origin];
    const { target } = this.worst[origin];
    this.crossings[origin] ??= this.evaluator.crossings(origin, target);
    return routeMove(this.evaluator.subsets, pathBack(previous, target), this.crossings[origin], this.random);
  }

  /** Makes a move, and takes it back if the smoothed loss rises by more than the temperature allows. */
  private attempt(move: Move, focus: number, progress: number): void {
    const { evaluator } = this;
    const allowance = -HEAT * (1 - progress) * Math.log(1 - this.random.real());
    const before = sumOfPowers(this.worst);
    const normLimit = before ** (1 / NORM) + (this.tableSize() - this.tableSize(move) + allowance) / this.penalty;
    const room = normLimit ** NORM - before;
    // The other sources seldom gain, so the move must pay its way on the focus alone.
    if (normLimit < 0 || room + (focus < 0 ? 0 : this.worst[focus].stretch ** NORM) < 0) return;
    const home = evaluator.subsets.subsetOf[move.nodes[0]];
    evaluator.move(move.nodes, move.destination);
    if (!this.approve(this.juryFor(move.nodes[0], focus, progress), room)) {
      evaluator.move(move.nodes, home);
      return;
    }
    this.crossings = [];
    if (++this.unreviewed === MOVES_BETWEEN_REVIEWS || progress > ALWAYS_REVIEW_FROM) this.review();
  }

  /** The focus, if any, and then the sources nearest to `node`. */
  private juryFor(node: number, focus: number, progress: number): number[] {
    const rank = (origin: number): number => (origin === focus ? -1 : this.origins[origin].distance[node]);
    const all = this.origins.map((_, origin) => origin).sort((a, b) => rank(a) - rank(b));
    return all.slice(0, 1 + Math.ceil(all.length * FIRST_JURY ** (1 - progress * progress)));
  }

  /** Takes the jury's new stretches as current, unless at some point their powers have risen by more than `room`. */
  private approve(jury: number[], room: number): boolean {
    const worst = this.worst.slice();
    let left = room;
    for (const origin of jury) {
      left += worst[origin].stretch ** NORM;
      const cutoff = Math.max(0, left) ** (1 / NORM);
      worst[origin] = this.evaluator.worstFrom(origin, cutoff);
      if (worst[origin].stretch > cutoff) return false;
      left -= worst[origin].stretch ** NORM;
    }
    this.worst = worst;
    return true;
  }
}
