import { colour, FAINT, type Point, type Reader, Svg } from '../kit/index.ts';
import { costOf, DIGITS, readInstance, readInterleaving } from './instance.ts';

const WIDTH = 960;
const MARGIN = 40;
const RUNS_A_STRIP = 200;
const MAX_STRIPS = 6;
const DIGIT_HEIGHT = 11;
const STRIP_HEIGHT = (DIGITS + 2) * DIGIT_HEIGHT;
const BAR_HEIGHT = 18;
const STEP = colour(0);
const JUMP = '#d64545';

/** Draws the steps between consecutive `runs` of equal digits, with those of more than 1 in another colour. */
function drawStrip(svg: Svg, runs: Uint8Array, top: number, spacing: number): void {
  const height = (digit: number): number => top + (DIGITS - 1 - digit) * DIGIT_HEIGHT;
  for (let digit = 0; digit < DIGITS; digit++) {
    svg.rect(MARGIN, height(digit), WIDTH - 2 * MARGIN, 0.5, { fill: FAINT });
    svg.text([MARGIN - 14, height(digit) + 3], String(digit), { 'font-size': 9 });
  }
  const points = Array.from(runs, (digit, run): Point => [MARGIN + run * spacing, height(digit)]);
  const jumps = points.flatMap((point, run) =>
    run > 0 && Math.abs(runs[run] - runs[run - 1]) > 1 ? [[points[run - 1], point]] : [],
  );
  svg.lines([points], { stroke: STEP, 'stroke-width': 1.5 });
  svg.lines(jumps, { stroke: JUMP, 'stroke-width': 2 });
}

/** One bar for each size of step: its share of the cost. */
function drawCosts(svg: Svg, runs: Uint8Array, top: number, cost: number): void {
  const counts = new Int32Array(DIGITS);
  for (let run = 1; run < runs.length; run++) counts[Math.abs(runs[run] - runs[run - 1])]++;
  for (let size = 1; size < DIGITS; size++) {
    const y = top + (size - 1) * BAR_HEIGHT;
    const paid = counts[size] * size * size;
    const width = (paid / Math.max(1, cost)) * (WIDTH - 380);
    svg.text([MARGIN, y + 12], `Steps of ${size}`);
    svg.rect(MARGIN + 80, y, width, BAR_HEIGHT - 4, { fill: size === 1 ? STEP : JUMP });
    svg.text([MARGIN + 86 + width, y + 12], `${counts[size]} × ${size * size} = ${paid}`);
  }
}

/** The interleaved string as a line that moves between digits, and what its steps cost. */
export default function visualise(input: Reader, output: Reader): string {
  const interleaving = readInterleaving(readInstance(input), output);
  const runs = interleaving.filter((digit, at) => digit !== interleaving[at - 1]);
  const cost = costOf(runs);
  const steps = runs.length - 1;
  const shown = Math.min(steps, MAX_STRIPS * RUNS_A_STRIP);
  const strips = Math.max(1, Math.ceil(shown / RUNS_A_STRIP));
  const spacing = (WIDTH - 2 * MARGIN) / Math.max(1, Math.min(shown, RUNS_A_STRIP));
  const costsTop = 56 + strips * STRIP_HEIGHT;
  const title = `Cost ${cost}: ${interleaving.length} digits, ${steps} changes of digit`;
  const svg = new Svg(WIDTH, costsTop + DIGITS * BAR_HEIGHT, title);
  svg.text([MARGIN, 28], shown < steps ? `${title} (the first ${shown} are drawn)` : title, { 'font-size': 16 });
  for (let strip = 0; strip < strips; strip++) {
    const first = strip * RUNS_A_STRIP;
    drawStrip(svg, runs.subarray(first, first + RUNS_A_STRIP + 1), 52 + strip * STRIP_HEIGHT, spacing);
  }
  drawCosts(svg, runs, costsTop, cost);
  return svg.toString();
}
