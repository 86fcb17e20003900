import type { Partition } from './partition.ts';

/** A spanning tree, with every parent before its children in `order`. */
interface Tree {
  order: Int32Array;
  parent: Int32Array;
}

/**
 * Cuts a tree into the fewest pieces of a given capacity (Kundu and Misra): from the leaves up, a node that is too
 * heavy sheds its heaviest children. Nodes go by their places in the tree's order, so that a pass reads memory in turn.
 */
export class TreeCutter {
  private readonly order: Int32Array;
  private readonly parent: Int32Array;
  private readonly firstChild: Int32Array;
  private readonly nextSibling: Int32Array;
  private readonly load: Int32Array;
  private readonly isCut: Uint8Array;

  constructor({ order, parent }: Tree) {
    const size = order.length;
    const placeOf = new Int32Array(size);
    this.order = order.slice();
    [this.parent, this.firstChild, this.nextSibling, this.load] = [0, 1, 2, 3].map(() => new Int32Array(size));
    this.isCut = new Uint8Array(size);
    for (let place = 1; place < size; place++) {
      placeOf[order[place]] = place;
      const above = placeOf[parent[order[place]]];
      this.parent[place] = above;
      this.nextSibling[place] = this.firstChild[above];
      this.firstChild[above] = place;
    }
  }

  cut(capacity: number): Partition {
    const { order, parent, isCut } = this;
    this.countPieces(capacity);
    const partition = new Int32Array(order.length);
    for (let place = 1, pieces = 1; place < order.length; place++) {
      partition[order[place]] = isCut[place] ? pieces++ : partition[order[parent[place]]];
    }
    return partition;
  }

  /** The capacity that gives the smallest table, by a coarse scan and then a fine one. */
  bestCapacity(): number {
    const size = this.order.length;
    let best = size;
    let bestSum = size + 2;
    const scan = (low: number, high: number, ratio: number): void => {
      for (let capacity = Math.ceil(low); capacity <= high; capacity = Math.ceil(capacity * ratio)) {
        const floor = capacity + size / capacity;
        if (floor >= bestSum) continue;
        // Of equal sums, the one furthest above its floor leaves the subsets most room.
        const sum = capacity + this.countPieces(capacity) + floor / (2 * size + 2);
        if (sum < bestSum) [best, bestSum] = [capacity, sum];
      }
    };
    scan(0.8 * Math.sqrt(size), size, 1.15);
    scan(best / 1.15, best * 1.15, 1.015);
    return best;
  }

  private countPieces(capacity: number): number {
    const { parent, load, isCut } = this;
    load.fill(1);
    isCut.fill(0);
    let pieces = 1;
    for (let place = load.length - 1; place >= 0; place--) {
      if (load[place] > capacity) pieces += this.shed(place, capacity);
      if (place > 0) load[parent[place]] += load[place];
    }
    return pieces;
  }

  /** Returns the number of children cut off. */
  private shed(place: number, capacity: number): number {
    const { load } = this;
    const children: number[] = [];
    for (let child = this.firstChild[place]; child > 0; child = this.nextSibling[child]) children.push(child);
    children.sort((a, b) => load[b] - load[a]);
    let shed = 0;
    for (; load[place] > capacity; shed++) {
      load[place] -= load[children[shed]];
      this.isCut[children[shed]] = 1;
    }
    return shed;
  }
}
