import { type Evaluation, type TestResult, type TestSet, VERDICT_NAMES } from '@podium/judge';
import type { LocalBests } from './bests.ts';
import { type Column, formatRow, formatTime, oneLine, paint, printable, printRow, widestOf } from './table.ts';

const MAX_MESSAGE = 200;

function percent(ratio: number): string {
  return `${(100 * ratio).toFixed(2)}%`;
}

/** What `podium run` prints for people. */
export class RunReport {
  private readonly testSet: TestSet;
  private readonly bests: LocalBests;
  private readonly columns: Column[];
  private hasHeading = false;

  constructor(testSet: TestSet, bests: LocalBests) {
    this.testSet = testSet;
    this.bests = bests;
    this.columns = [
      { title: 'Test', width: widestOf(testSet.tests.map(({ name }) => name)) },
      { title: 'Verdict', width: 0 },
      { title: 'Time', width: 8, right: true },
      { title: 'Memory', width: 10, right: true },
      { title: 'Score', width: testSet.scoring.kind === 'challenge' ? 20 : 6, right: true },
      ...(bests.isEmpty ? [] : [{ title: 'Of my best', width: 13, right: true }]),
    ];
  }

  test(result: TestResult): void {
    const { name, verdict, timeMs, memoryKiB, score, message, juryMessage } = result;
    if (!this.hasHeading) printRow(formatRow(this.columns));
    this.hasHeading = true;
    const ratio = this.bests.ratioOf(result);
    const against = `${this.bests.compare(result) === 1 ? 'new ' : ''}${ratio === null ? '' : percent(ratio)}`;
    const memory = `${(memoryKiB / 1024).toFixed(1)} MiB`;
    const cells = formatRow(this.columns, [name, verdict, formatTime(timeMs), memory, score ?? '', against]);
    const reason = verdict === 'AC' ? '' : oneLine(juryMessage || message).slice(0, MAX_MESSAGE);
    printRow([...cells.with(1, paint(verdict, cells[1])), reason]);
  }

  summary({ verdict, score, groups, tests, compileMessage }: Evaluation): void {
    const { root, scoring } = this.testSet;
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
    const skipped = tests.length > 0 ? this.testSet.tests.length - tests.length : 0;
    if (skipped > 0)
      console.log(`${skipped} of the tests could not change the score, and were skipped. --all runs them.`);
    const direction = scoring.objective === 'min' ? 'lower' : 'higher';
    const outOf = scoring.kind === 'challenge' ? ` (${direction} is better)` : root.points ? ` of ${root.points}` : '';
    console.log(
      `${paint(verdict, VERDICT_NAMES[verdict])}. ${score === null ? 'No score' : `Score: ${score}${outOf}`}.`,
    );
    this.againstBests(tests);
  }

  private againstBests(results: TestResult[]): void {
    const samples = new Set(this.testSet.tests.filter(({ role }) => role === 'sample').map(({ name }) => name));
    const scored = results.filter(({ name }) => !samples.has(name));
    const ratios = scored.flatMap((result) => this.bests.ratioOf(result) ?? []);
    if (ratios.length === 0) return;
    const [better, equal, worse] = [1, 0, -1].map(
      (sign) => scored.filter((result) => this.bests.compare(result) === sign).length,
    );
    const mean = ratios.reduce((sum, ratio) => sum + ratio) / ratios.length;
    console.log(`Against my best: ${percent(mean)} on average; ${better} better, ${equal} equal, ${worse} worse.`);
  }
}
