/** Items that are kept in order by bisection. No two of them compare as equal. */
export class SortedList<Item> {
  private readonly compare: (a: Item, b: Item) => number;
  private sorted: Item[] = [];

  constructor(compare: (a: Item, b: Item) => number) {
    this.compare = compare;
  }

  get items(): readonly Item[] {
    return this.sorted;
  }

  /** How many items at the front pass a test that no later one does. */
  countWhile(passes: (item: Item) => boolean): number {
    let [low, high] = [0, this.sorted.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (passes(this.sorted[middle])) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** Where the item is, or would be. */
  indexOf(item: Item): number {
    return this.countWhile((other) => this.compare(other, item) < 0);
  }

  add(item: Item): void {
    this.sorted.splice(this.indexOf(item), 0, item);
  }

  /** The item is in the list. */
  remove(item: Item): void {
    this.sorted.splice(this.indexOf(item), 1);
  }

  replaceAll(items: Item[]): void {
    this.sorted = items.sort(this.compare);
  }
}
