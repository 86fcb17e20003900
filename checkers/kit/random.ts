const WARM_UP_ROUNDS = 16;

/** Any array that can be written by index, typed or not. */
interface Indexed<T> {
  length: number;
  [index: number]: T;
}

/** Seeded random numbers by the SFC32 algorithm. It uses 32-bit integers alone, so every machine gets the same ones. */
export class Random {
  private readonly state = new Int32Array(4);

  constructor(seed: string | number) {
    const text = String(seed);
    for (let index = 0; index < text.length; index++) {
      this.state[index % 3] ^= text.charCodeAt(index);
      this.bits();
    }
    for (let round = 0; round < WARM_UP_ROUNDS; round++) this.bits();
  }

  /** 32 random bits, unsigned. */
  bits(): number {
    const { state } = this;
    const b = state[1];
    const c = state[2];
    const result = (state[0] + b + state[3]++) | 0;
    state[0] = b ^ (b >>> 9);
    state[1] = c + (c << 3);
    state[2] = ((c << 21) | (c >>> 11)) + result;
    return result >>> 0;
  }

  /** In [0, 1), with 32 bits of precision. */
  real(): number {
    return this.bits() / 2 ** 32;
  }

  /** In 0..count-1, for a count up to 2^31. The bias is under count / 2^32. */
  below(count: number): number {
    return (this.real() * count) | 0;
  }

  /** In min..max, both included, for any safe integers. */
  int(min: number, max: number): number {
    const fraction = ((this.bits() >>> 11) * 2 ** 32 + this.bits()) / 2 ** 53;
    return min + Math.floor(fraction * (max - min + 1));
  }

  chance(probability: number): boolean {
    return this.real() < probability;
  }

  pick<T>(items: ArrayLike<T>): T {
    return items[this.below(items.length)];
  }

  /** Shuffles in place. */
  shuffle<Items extends Indexed<unknown>>(items: Items): Items {
    for (let last = items.length - 1; last > 0; last--) {
      const other = this.below(last + 1);
      const moved = items[last];
      items[last] = items[other];
      items[other] = moved;
    }
    return items;
  }

  /** 0..count-1 in random order. */
  permutation(count: number): Int32Array {
    return this.shuffle(new Int32Array(count).map((_, index) => index));
  }
}
