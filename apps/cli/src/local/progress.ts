const WIDTH = 24;
const CLEAR_LINE = '\r\x1b[K';

/** On standard error: a bar that redraws itself on a terminal, and one plain line anywhere else. */
export class ProgressBar {
  private readonly label: string;
  private started = false;

  constructor(label: string) {
    this.label = label;
  }

  /** A line that the next one replaces. It is shown on a terminal only. */
  static status(text: string): void {
    if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE + text);
  }

  /** Clears whichever bar or status is showing. */
  static clearLine(): void {
    ProgressBar.status('');
  }

  show(done: number, total: number, unit = ''): void {
    const filled = Math.round((WIDTH * done) / Math.max(1, done, total));
    const bar = '█'.repeat(filled) + '░'.repeat(WIDTH - filled);
    if (process.stderr.isTTY) ProgressBar.status(`${this.label} ${bar} ${done}/${total}${unit}`);
    else if (!this.started) console.error(`${this.label}...`);
    this.started = true;
  }

  /** Before anything else is printed. */
  clear(): void {
    if (this.started) ProgressBar.clearLine();
  }
}
