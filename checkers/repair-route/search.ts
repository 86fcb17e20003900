import { Annealing, type Budget, cheapestColumns, type Random } from '../kit/index.ts';
import type { Route } from './route.ts';
import type { Stops } from './stops.ts';

const NEIGHBOURS = 16;
const BATCH = 512;
/** Temperatures, as shares of the mean distance to a near neighbour, for each client who is still waiting. */
const HOT = 0.6;
const COLD = 0.025;
/** Of 256 moves with three cuts, this many join a stop to any other, which lets whole districts change places. */
const FAR = 32;

/**
 * Simulated annealing over 2-opt and 3-opt moves, each built around new legs between near neighbours.
 * "Cut c" is the leg from position c to position c + 1.
 */
export class Search {
  private readonly route: Route;
  private readonly random: Random;
  private readonly annealing: Annealing;
  private readonly neighbours: Int32Array;
  private readonly cuts: number;

  constructor(stops: Stops, route: Route, budget: Budget, random: Random) {
    const { count, distance } = stops;
    this.route = route;
    this.random = random;
    this.cuts = count - 1;
    this.neighbours = cheapestColumns(distance, count, NEIGHBOURS);
    let scale = 0;
    for (let stop = 0; stop < count; stop++) scale += distance[stop * count + this.neighbours[stop * NEIGHBOURS + 2]];
    scale = scale / count || 1;
    this.annealing = new Annealing(budget, random, {
      hot: HOT * scale,
      cold: COLD * scale,
      maxBatches: count ** 2 / 8,
    });
  }

  /** The best order seen. */
  run(): Int32Array {
    const best = this.route.order.slice();
    let bestWait = this.route.totalWait();
    while (this.annealing.nextBatch()) {
      for (let move = 0; move < BATCH; move++) {
        if (!this.tryMove() || this.route.totalWait() >= bestWait) continue;
        bestWait = this.route.totalWait();
        best.set(this.route.order);
      }
    }
    return best;
  }

  /** The position of a stop near the one at `position`. Nearer ones are likelier. */
  private near(position: number, bits: number): number {
    const rank = ((bits & 15) * ((bits >> 4) & 15) * NEIGHBOURS) >> 8;
    return this.route.positionOf[this.neighbours[this.route.order[position] * NEIGHBOURS + rank]];
  }

  /** One draw gives two ranks (8 bits each), the kind of move (4 bits) and whether it reaches far (8 bits). */
  private tryMove(): boolean {
    const { random, cuts } = this;
    const bits = random.bits();
    const x = random.below(cuts);
    const kind = (bits >>> 16) & 15;
    if (kind === 0) return this.tryReversal(x, this.near(x, bits));
    if (kind === 1) return this.tryReversal(x, this.near(x + 1, bits) - 1);
    const y = ((bits >>> 20) & 255) < FAR ? random.below(cuts) : this.near(x, bits) - 1;
    if (y < 0 || y === x) return false;
    const other = bits >> 8;
    if (kind < 5) return this.tryThreeCuts(x, y, this.near(y, other) - 1, false);
    if (kind < 8) return this.tryThreeCuts(x, y, this.near(x + 1, other), false);
    if (kind < 10) return this.tryThreeCuts(x, y, this.near(y, other), true);
    if (kind < 12) return this.tryThreeCuts(x, y, this.near(x + 1, other) - 1, true);
    const span = 1 + (((other & 7) * ((other >> 3) & 7)) >> 3);
    return this.tryThreeCuts(x, y, kind < 14 ? y + span : x - span, (kind & 1) === 1);
  }

  private tryReversal(x: number, y: number): boolean {
    const before = Math.min(x, y);
    const last = Math.max(x, y);
    if (before < 0 || last >= this.cuts || last - before < 2) return false;
    return this.tryBlocks(before, last, last, last, last - 1, before + 1);
  }

  /**
   * Joins the stop before cut x to the stop after cut y. The third cut, z, must follow y and precede x going round the
   * route. The four ends that remain are then paired in one of two ways: `flip` chooses the one that reverses blocks.
   */
  private tryThreeCuts(x: number, y: number, z: number, flip: boolean): boolean {
    if (z < 0 || z >= this.cuts) return false;
    if (x < y && y < z) return this.tryBlocks(x, z, y + 1, z, flip ? y : x + 1, flip ? x + 1 : y);
    if (z < x && x < y) {
      return flip ? this.tryBlocks(z, y, y, x + 1, z + 1, x) : this.tryBlocks(z, y, x + 1, y, z + 1, x);
    }
    if (y < z && z < x) {
      return flip ? this.tryBlocks(y, x, z, y + 1, x, z + 1) : this.tryBlocks(y, x, z + 1, x, y + 1, z);
    }
    return false;
  }

  /** A detour costs in proportion to the clients who wait for it, so the temperature does too. */
  private tryBlocks(before: number, last: number, inA: number, outA: number, inB: number, outB: number): boolean {
    const { route } = this;
    const rise = route.rise(before, last, inA, outA, inB, outB);
    if (rise >= this.annealing.allowance() * route.waitingAfter((before + last) >> 1)) return false;
    route.rewrite(before, inA, outA, inB, outB);
    return true;
  }
}
