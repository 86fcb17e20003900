import type { Network } from '../routing/network.ts';

/** The index of the lowest bit that is set. */
function lowestBit(bits: number): number {
  return 31 - Math.clz32(bits & -bits);
}

/**
 * Dial's priority queue for Dijkstra's algorithm, where keys are whole and none is more than one edge beyond the last
 * one taken: a ring with a bucket for each key, and two levels of bits to find the next bucket in use.
 */
export class BucketQueue {
  size = 0;
  private readonly mask: number;
  private bucket = 0;
  /** Each bucket is a linked list. An entry is two numbers in `entries`, its item and the next entry; 0 ends a list. */
  private readonly heads: Int32Array;
  private readonly entries: Int32Array;
  private used = 0;
  private readonly bucketBits: Int32Array;
  private readonly wordBits: Int32Array;

  constructor({ weight, target }: Network) {
    const heaviest = weight.reduce((a, b) => Math.max(a, b), 1023);
    const buckets = 2 ** (32 - Math.clz32(heaviest));
    this.mask = buckets - 1;
    this.heads = new Int32Array(buckets);
    this.entries = new Int32Array(2 * (target.length + 2));
    this.bucketBits = new Int32Array(buckets >> 5);
    this.wordBits = new Int32Array(buckets >> 10);
  }

  /** Begins a search, with the queue empty. */
  start(key: number, item: number): void {
    this.used = 0;
    this.bucket = key & this.mask;
    this.push(key, item);
  }

  push(key: number, item: number): void {
    const bucket = key & this.mask;
    this.used += 2;
    this.size++;
    this.entries[this.used] = item;
    this.entries[this.used + 1] = this.heads[bucket];
    this.heads[bucket] = this.used;
    this.bucketBits[bucket >> 5] |= 1 << bucket;
    this.wordBits[bucket >> 10] |= 1 << (bucket >> 5);
  }

  pop(): number {
    const { heads, bucketBits } = this;
    if (heads[this.bucket] === 0) this.advance();
    const { bucket } = this;
    const entry = heads[bucket];
    heads[bucket] = this.entries[entry + 1];
    this.size--;
    if (heads[bucket] === 0) {
      bucketBits[bucket >> 5] &= ~(1 << bucket);
      if (bucketBits[bucket >> 5] === 0) this.wordBits[bucket >> 10] &= ~(1 << (bucket >> 5));
    }
    return this.entries[entry];
  }

  /** Whether the last item was taken under `key`, the lowest that it was ever given. If not, that entry was stale. */
  isCurrent(key: number): boolean {
    return (key & this.mask) === this.bucket;
  }

  private advance(): void {
    const { bucketBits, wordBits } = this;
    let word = this.bucket >> 5;
    let bits = bucketBits[word] & (-1 << this.bucket);
    if (bits === 0) {
      let group = word >> 5;
      let words = wordBits[group] & (-2 << word);
      while (words === 0) {
        group = (group + 1) & (wordBits.length - 1);
        words = wordBits[group];
      }
      word = 32 * group + lowestBit(words);
      bits = bucketBits[word];
    }
    this.bucket = 32 * word + lowestBit(bits);
  }
}
