import { type Evaluation, type Score, type Scoring, type TestResult, VERDICT_NAMES } from '@podium/judge';
import { type Column, formatRow, formatTime, oneLine, paint, printable, printRow, widestOf } from './table.ts';

const MAX_MESSAGE = 200;

/** One row a test, printed as it comes: the same for a run here and for a submission to a site. */
export class ResultTable {
  private readonly columns: Column[];
  private hasHeading = false;

  /** `comparison` titles a last column, which sets each score against some best. */
  constructor(nameWidth: number, kind: Scoring['kind'], comparison: string | null) {
    this.columns = [
      { title: 'Test', width: nameWidth },
      { title: 'Verdict', width: 0 },
      { title: 'Time', width: 8, right: true },
      { title: 'Memory', width: 10, right: true },
      { title: 'Score', width: kind === 'challenge' ? 20 : 6, right: true },
      ...(comparison === null ? [] : [{ title: comparison, width: 13, right: true }]),
    ];
  }

  print({ name, verdict, timeMs, memoryKiB, score, message, juryMessage }: TestResult, against: string): void {
    if (!this.hasHeading) printRow(formatRow(this.columns));
    this.hasHeading = true;
    const memory = `${(memoryKiB / 1024).toFixed(1)} MiB`;
    const cells = formatRow(this.columns, [oneLine(name), verdict, formatTime(timeMs), memory, score ?? '', against]);
    const reason = verdict === 'AC' ? '' : oneLine(juryMessage || message).slice(0, MAX_MESSAGE);
    printRow([...cells.with(1, paint(verdict, cells[1])), reason]);
  }
}

/** What follows the table: the compiler's words or the groups, and then the verdict and the score. */
export function printOutcome(
  { verdict, score, groups, tests, compileMessage }: Evaluation,
  { kind, objective, points }: Pick<Scoring, 'kind' | 'objective'> & { points: Score | null },
  skipped: number,
  aboutSkipped = '',
): void {
  if (tests.length === 0 || verdict === 'JE') console.log(printable(compileMessage));
  if (tests.length > 0) console.log();
  const width = widestOf(groups.map(({ name }) => name));
  for (const group of tests.length > 0 ? groups : []) {
    const outcome = group.verdict ? paint(group.verdict, group.verdict.padEnd(7)) : 'skipped';
    printRow([
      group.name.padEnd(width),
      outcome,
      [group.score, group.points].filter((value) => value !== null).join(' of '),
    ]);
  }
  if (tests.length > 0 && skipped > 0) {
    console.log(`${skipped} of the tests could not change the score, and were skipped.${aboutSkipped}`);
  }
  const direction = objective === 'min' ? 'lower' : 'higher';
  const outOf = kind === 'challenge' ? ` (${direction} is better)` : points ? ` of ${points}` : '';
  console.log(`${paint(verdict, VERDICT_NAMES[verdict])}. ${score === null ? 'No score' : `Score: ${score}${outOf}`}.`);
}
