/** Fields are numbered from 0 up to, but not including, 2 to this power. */
const FIELD_BITS = 4;

/** A table of integers whose writes can be taken back, each in O(1). */
export class UndoableTable {
  private readonly cells: Int32Array;
  /** Pairs of a cell and the value that it held. */
  private journal = new Int32Array(1024);
  private length = 0;

  constructor(rows: number) {
    this.cells = new Int32Array(rows << FIELD_BITS);
  }

  get(field: number, row: number): number {
    return this.cells[(row << FIELD_BITS) | field];
  }

  set(field: number, row: number, value: number): void {
    if (this.length === this.journal.length) this.grow();
    const { cells, journal, length } = this;
    const cell = (row << FIELD_BITS) | field;
    journal[length] = cell;
    journal[length + 1] = cells[cell];
    this.length = length + 2;
    cells[cell] = value;
  }

  add(field: number, row: number, amount: number): void {
    this.set(field, row, this.get(field, row) + amount);
  }

  /** A moment to which `undo` can return. */
  mark(): number {
    return this.length;
  }

  undo(mark: number): void {
    const { cells, journal } = this;
    for (let at = this.length - 2; at >= mark; at -= 2) cells[journal[at]] = journal[at + 1];
    this.length = mark;
  }

  private grow(): void {
    const larger = new Int32Array(2 * this.journal.length);
    larger.set(this.journal);
    this.journal = larger;
  }
}
