/** Union-find over 0..size-1, by size and with path halving: nearly O(1) a call. */
export class DisjointSets {
  /** The number of sets. */
  count: number;
  /** A member's parent, or minus the size of its set at a root. */
  private readonly links: Int32Array;

  constructor(size: number) {
    this.count = size;
    this.links = new Int32Array(size).fill(-1);
  }

  find(member: number): number {
    const { links } = this;
    let at = member;
    while (links[at] >= 0) {
      if (links[links[at]] >= 0) links[at] = links[links[at]];
      at = links[at];
    }
    return at;
  }

  sizeOf(member: number): number {
    return -this.links[this.find(member)];
  }

  /** False if they were in one set already. */
  union(a: number, b: number): boolean {
    const { links } = this;
    const rootA = this.find(a);
    const rootB = this.find(b);
    if (rootA === rootB) return false;
    const larger = links[rootA] <= links[rootB] ? rootA : rootB;
    const smaller = rootA + rootB - larger;
    links[larger] += links[smaller];
    links[smaller] = larger;
    this.count--;
    return true;
  }
}
