import { Reader, Rejection } from './reader.ts';
import { Writer } from './writer.ts';

/** `effort` scales the time that a heuristic gives itself: 1 when it is judged, far less in tests. */
export type Solver = (input: Reader, output: Writer, effort: number) => void;

function cpuMs(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** Where budgets count from: the start of a judged process, or the start of each call in a test. */
let origin = 0;

/**
 * A share of CPU time, the clock that the judge uses. It covers every thread and Node's own start-up, so a slow or
 * busy machine costs a solver quality and never its verdict. A reading costs about a microsecond.
 */
export class Budget {
  private readonly start = cpuMs();
  private readonly end: number;

  /** Ends when the program has used `totalMs` in all. */
  constructor(totalMs: number) {
    this.end = origin + totalMs;
  }

  /** From 0 when it was made to 1 when it is spent. */
  progress(): number {
    return this.end > this.start ? Math.min(1, (cpuMs() - this.start) / (this.end - this.start)) : 1;
  }

  remainingMs(): number {
    return Math.max(0, this.end - cpuMs());
  }

  spent(): boolean {
    return cpuMs() >= this.end;
  }

  /** A budget for `fraction` of what remains, and for `maxMs` at most. */
  share(fraction: number, maxMs: number = Number.POSITIVE_INFINITY): Budget {
    return new Budget(cpuMs() - origin + Math.min(maxMs, fraction * this.remainingMs()));
  }
}

/** Runs a solver inside a process that has other work, with its budgets counted from now. */
export function applySolver(solver: Solver, input: Reader, output: Writer, effort: number): void {
  origin = cpuMs();
  solver(input, output, effort);
}

/** An input that the solver rejects is its author's slip, so that gets one line rather than a stack trace. */
export function runSolver(solver: Solver): void {
  const output = new Writer(1);
  try {
    solver(new Reader(0), output, 1);
    output.flush();
  } catch (error) {
    if (!(error instanceof Rejection)) throw error;
    console.error(`bad input: ${error.message}`);
    process.exitCode = 1;
  }
}
