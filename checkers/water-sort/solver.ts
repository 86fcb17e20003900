import { Budget, type Reader, type Solver, type Writer } from '../kit/index.ts';
import { Greedy, type Move, type Policy, play } from './greedy.ts';
import { type Puzzle, readPuzzle } from './instance.ts';
import { Rack } from './rack.ts';
import { Script } from './script.ts';

const TIME_MS = 3900;
/** Small puzzles get less time. */
const MS_PER_MILLILITRE = 0.5;
const HOLE_WORTHS = [20, 50, 8];
/** As multiples of the cheapest enlargement. */
const STORE_MARKUPS = [4, 1, 8];
const STAGE_MOVES = 20;
/** Time is held back for this many stages more than are expected. */
const SPARE_STAGES = 3;
const NOISE = 1.5;

interface PolicyResult {
  policy: Policy;
  moves: Move[];
}

function totalCost(moves: Move[]): number {
  return moves.reduce((sum, move) => sum + move.cost, 0);
}

/** Plays up to `length` greedy moves, and leaves the rack after them. */
function playOut(greedy: Greedy, length: number): Move[] {
  const moves: Move[] = [];
  while (moves.length < length) {
    const move = greedy.choose();
    if (move === null) break;
    play(greedy.rack, move);
    moves.push(move);
  }
  return moves;
}

/** Solves the whole puzzle under one policy after another, at least once, and returns the cheapest. */
function racePolicies(puzzle: Puzzle, greedy: Greedy, budget: Budget): PolicyResult {
  const cheapest = Math.min(...puzzle.enlargeCost);
  const start = greedy.rack.table.mark();
  const results: PolicyResult[] = [];
  for (const markup of STORE_MARKUPS) {
    for (const holeWorth of HOLE_WORTHS) {
      if (results.length > 0 && budget.spent()) break;
      greedy.policy = { holeWorth, storePrice: markup * cheapest };
      results.push({ policy: greedy.policy, moves: playOut(greedy, Infinity) });
      greedy.rack.table.undo(start);
    }
  }
  return results.reduce((best, result) => (totalCost(result.moves) < totalCost(best.moves) ? result : best));
}

/** Plays the next few moves again and again with noise, and returns the attempt with the most gain for its cost. */
function bestStage(greedy: Greedy, budget: Budget): Move[] {
  const { table } = greedy.rack;
  const start = table.mark();
  const holeWorth = greedy.currentHoleWorth();
  const worth = greedy.worth(holeWorth);
  let best: Move[] = [];
  let bestMerit = -Infinity;
  greedy.noise = 0;
  do {
    const moves = playOut(greedy, STAGE_MOVES);
    const merit = (greedy.worth(holeWorth) - worth) / (totalCost(moves) + 1);
    table.undo(start);
    if (merit > bestMerit) [best, bestMerit] = [moves, merit];
    greedy.noise = NOISE;
  } while (!budget.spent());
  return best;
}

/** Builds a solution stage by stage. If time runs out, the rest is plain greedy. */
function searchByStages(greedy: Greedy, expectedMoves: number, budget: Budget): Move[] {
  const { rack } = greedy;
  const moves: Move[] = [];
  while (!budget.spent()) {
    const movesLeft = Math.max(expectedMoves - moves.length, 0);
    const stage = bestStage(greedy, budget.share(STAGE_MOVES / (movesLeft + SPARE_STAGES * STAGE_MOVES)));
    if (stage.length === 0) return moves;
    for (const move of stage) play(rack, move);
    moves.push(...stage);
  }
  greedy.noise = 0;
  return [...moves, ...playOut(greedy, Infinity)];
}

const solver: Solver = (input: Reader, output: Writer, effort: number): void => {
  const puzzle = readPuzzle(input);
  const budget = new Budget(effort * TIME_MS).share(1, effort * MS_PER_MILLILITRE * puzzle.colours * puzzle.volume);
  const greedy = new Greedy(puzzle);
  const raced = racePolicies(puzzle, greedy, budget.share(0.3));
  greedy.policy = raced.policy;
  const searched = searchByStages(greedy, raced.moves.length, budget);
  const moves = totalCost(searched) < totalCost(raced.moves) ? searched : raced.moves;
  const script = new Script(puzzle);
  const rack = new Rack(puzzle, script);
  for (const move of moves) play(rack, move);
  script.write(output);
};

export default solver;
