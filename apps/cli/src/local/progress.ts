const WIDTH = 24;
const CLEAR_LINE = '\r\x1b[K';

/** On standard error: a bar that redraws itself on a terminal, and one plain line anywhere else. */
export class ProgressBar {
  private readonly label: string;
  private started = false;

  constructor(label: string) {
    this.label = label;
  }

  show(done: number, total: number): void {
    const filled = Math.round((WIDTH * done) / Math.max(1, total));
    const bar = '█'.repeat(filled) + '░'.repeat(WIDTH - filled);
    if (process.stderr.isTTY) process.stderr.write(`${CLEAR_LINE}${this.label} ${bar} ${done}/${total}`);
    else if (!this.started) console.error(`${this.label}...`);
    this.started = true;
  }

  /** Before anything else is printed. */
  clear(): void {
    if (process.stderr.isTTY && this.started) process.stderr.write(CLEAR_LINE);
  }
}
