import { Random } from '../kit/index.ts';
import { FORBIDDEN, type Puzzle } from './instance.ts';
import { NONE, Rack } from './rack.ts';

/** About this many moves are tried at each step. */
const CANDIDATES = 80;
/** This many of the cheapest colours are tried on a store, whatever they cost. */
const STORE_NEIGHBOURS = 12;
/** An empty tube is worth this many runs. */
const EMPTY_TUBE_WORTH = 24;
/** Stores are opened once the buried runs are this few for each millilitre bought, so nearly all lie in stores. */
const UNSEAL_RATIO = 0.7;
/** Nothing is put into stores once a hole is worth less than this many runs. */
const LEAST_HOLE_WORTH = 0.3;
/** Added to each move's cost, so that the very cheapest do not win with next to no gain. */
const MOVE_OVERHEAD = 4;

/** A call of `Rack.shift`, of `reverse` where `source` is `target`, or of `unseal` where both are NONE. */
export interface Move {
  source: number;
  target: number;
  extra: number;
  cost: number;
}

/** How eagerly space is bought. */
export interface Policy {
  /** What a hole is worth at the start, in runs. It falls to nothing as the puzzle is solved. */
  holeWorth: number;
  /** A tube that costs no more than this to enlarge may become a store. */
  storePrice: number;
}

const UNSEAL: Move = { source: NONE, target: NONE, extra: 0, cost: 0 };

export function play(rack: Rack, { source, target, extra }: Move): void {
  if (source === NONE) rack.unseal();
  else if (source === target) rack.reverse(source);
  else rack.shift(source, target, extra);
}

/**
 * Picks the move with the most gain for its cost, by playing each cheap one with the free releases that follow it.
 *
 * It always finishes. There are more tubes than colours, so one is empty or two host the same colour, and either
 * gives a move that uncovers a run, if need be by enlarging. No move leaves more runs buried, and one that leaves as
 * many must buy space, of which there is a limit.
 */
export class Greedy {
  readonly rack: Rack;
  policy: Policy = { holeWorth: 0, storePrice: 0 };
  /** Each move's merit is scaled by a random factor from 1 to 1 + noise. */
  noise = 0;
  private readonly puzzle: Puzzle;
  /** For each colour, the others that it may touch, cheapest first. */
  private readonly neighbours: Int32Array[];
  private readonly dearestMove: number;
  private readonly runsAtStart: number;
  private readonly random = new Random('water-sort');
  /** Dearer moves are not tried. It adapts, to keep their number near CANDIDATES. */
  private priceLimit = 1;
  private holeWorth = 0;
  private tried = 0;
  private best: Move | null = null;
  private bestMerit = 0;

  constructor(puzzle: Puzzle) {
    this.puzzle = puzzle;
    this.rack = new Rack(puzzle);
    this.runsAtStart = this.rack.buriedRuns;
    this.dearestMove = puzzle.volume * Math.max(...puzzle.enlargeCost);
    this.neighbours = puzzle.pourCost.map((costs, colour) =>
      Int32Array.from(costs.keys())
        .filter((other) => other !== colour && costs[other] !== FORBIDDEN)
        .sort((a, b) => costs[a] - costs[b]),
    );
  }

  /** What a hole is worth now, in runs. */
  currentHoleWorth(): number {
    return this.policy.holeWorth * (this.rack.buriedRuns / this.runsAtStart) ** 3;
  }

  /** How good the rack's state is, in runs. */
  worth(holeWorth: number): number {
    const { rack } = this;
    return holeWorth * rack.usefulHoles + EMPTY_TUBE_WORTH * rack.emptyTubes - rack.buriedRuns;
  }

  /** Null once the tubes are sorted. Free moves come first. */
  choose(): Move | null {
    const { rack } = this;
    if (rack.sealed && rack.buriedRuns <= UNSEAL_RATIO * rack.bought) return UNSEAL;
    if (rack.buriedRuns === 0) return null;
    this.holeWorth = this.currentHoleWorth();
    this.best = null;
    this.bestMerit = 0;
    for (let tube = 0; tube < rack.tubes; tube++) if (rack.worthReversing(tube)) this.consider(tube, tube, 0, 0);
    if (this.best === null && rack.emptyTubes > 0) this.tryEmptyTube();
    if (this.best === null) this.tryPaidMoves();
    return this.best ?? UNSEAL;
  }

  private tryEmptyTube(): void {
    const { rack } = this;
    let empty = 0;
    while (rack.top(empty) !== NONE) empty++;
    for (let tube = 0; tube < rack.tubes; tube++) if (rack.worthReleasing(tube)) this.consider(tube, empty, 0, 0);
  }

  private tryPaidMoves(): void {
    const { rack } = this;
    this.tried = 0;
    for (let limit = this.priceLimit; this.best === null; limit *= 2) {
      for (let tube = 0; tube < rack.tubes; tube++) if (rack.top(tube) !== NONE) this.tryTarget(tube, limit);
      if (limit > this.dearestMove) break;
    }
    if (this.tried < CANDIDATES) this.priceLimit++;
    else if (this.tried > 1.5 * CANDIDATES) this.priceLimit = Math.ceil(0.8 * this.priceLimit - 0.5);
  }

  private tryTarget(target: number, limit: number): void {
    const { rack, puzzle } = this;
    const top = rack.top(target);
    const enlargeCost = puzzle.enlargeCost[target];
    const isStore = enlargeCost <= this.policy.storePrice && this.holeWorth > LEAST_HOLE_WORTH;
    if (isStore || enlargeCost <= limit) this.trySources(top, target, 0, 0, isStore ? Infinity : limit);
    const spare = rack.spare(target);
    if (!isStore && spare === 0 && enlargeCost > limit) return;
    const neighbours = this.neighbours[top];
    const costs = puzzle.pourCost[top];
    for (let rank = 0; rank < neighbours.length; rank++) {
      const pourCost = costs[neighbours[rank]];
      if (pourCost > limit && !(isStore && rank < STORE_NEIGHBOURS)) break;
      this.trySources(neighbours[rank], target, spare, pourCost, isStore ? Infinity : limit);
    }
  }

  private trySources(colour: number, target: number, spare: number, pourCost: number, limit: number): void {
    const { rack } = this;
    for (let source = rack.firstHost(colour); source !== NONE; source = rack.nextHost(source)) {
      const extra = Math.max(0, rack.excess(source) - spare);
      const cost = pourCost + extra * this.puzzle.enlargeCost[target];
      if (cost <= limit && source !== target && rack.worthReleasing(source)) this.consider(source, target, extra, cost);
    }
  }

  private consider(source: number, target: number, extra: number, cost: number): void {
    const { rack, puzzle, holeWorth } = this;
    const mark = rack.table.mark();
    const buried = rack.buriedRuns;
    const worth = this.worth(holeWorth);
    const move = { source, target, extra, cost };
    play(rack, move);
    const gain = this.worth(holeWorth) - worth;
    const advances =
      rack.buriedRuns < buried || (extra > 0 && gain > 0 && rack.bought < puzzle.colours * puzzle.volume);
    rack.table.undo(mark);
    this.tried++;
    if (!advances) return;
    // A loss is squashed into a small gain, so that of two losing moves the cheaper and milder is preferred.
    const merit =
      ((gain > 0.5 ? gain : 0.25 / (1 - gain)) / (cost + MOVE_OVERHEAD)) * (1 + this.noise * this.random.real());
    if (merit <= this.bestMerit) return;
    this.best = move;
    this.bestMerit = merit;
  }
}
