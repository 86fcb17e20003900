import { colour, FAINT, INK, PAPER, type Reader, Svg, type Visualiser } from '../kit/index.ts';
import { readPuzzle } from './instance.ts';
import { Replay } from './replay.ts';

const MARGIN = 16;
const CAPTION_HEIGHT = 34;
const MIN_WIDTH = 420;
/** No eye tells more colours apart, and one path for each keeps the picture small. */
const PALETTE = 64;
/** Legible on any colour. */
const OUTLINED = { fill: PAPER, stroke: INK, 'stroke-width': 2, 'paint-order': 'stroke' };

/** The size of one millilitre in pixels, and how many of them are shown in a tube. */
interface Layout {
  width: number;
  height: number;
  levels: number;
  /** Whether there is space for gaps between the tubes, and for numbers. */
  roomy: boolean;
}

/** Path data for each colour of the palette: a stroke for each run, with one unit a tube and a level. */
function traceRuns(tubes: number[][], levels: number): Map<number, string> {
  const paths = new Map<number, string>();
  for (const [tube, contents] of tubes.entries()) {
    const shown = contents.slice(0, levels);
    for (let start = 0, end = 1; start < shown.length; end++) {
      if (shown[end] === shown[start]) continue;
      const shade = shown[start] % PALETTE;
      paths.set(shade, `${paths.get(shade) ?? ''}M${tube} ${start}V${end}`);
      start = end;
    }
  }
  return paths;
}

function drawTubes(svg: Svg, { tubes, capacity }: Replay, floor: number, layout: Layout): void {
  const { width, height, levels, roomy } = layout;
  const centre = (tube: number): number => MARGIN + (tube + 0.5) * width;
  const transform = `matrix(${width} 0 0 ${-height} ${centre(0)} ${floor})`;
  svg.group({ transform, 'stroke-width': roomy ? 0.8 : 1, 'shape-rendering': 'crispEdges' }, () => {
    const glass = capacity.map((size, tube) => `M${tube} 0V${Math.min(size, levels)}`).join('');
    svg.element('path', { d: glass, stroke: FAINT });
    for (const [shade, d] of traceRuns(tubes, levels)) svg.element('path', { d, stroke: colour(shade) });
  });
  svg.group({ 'text-anchor': 'middle', 'font-size': 11 }, () => {
    for (const [tube, contents] of tubes.entries()) {
      if (contents.length > levels) svg.circle([centre(tube), floor - levels * height - 4], 2.5, { fill: INK });
      if (!roomy) continue;
      for (const [level, held] of contents.slice(0, levels).entries()) {
        svg.text([centre(tube), floor - level * height - 5], String(held + 1), OUTLINED);
      }
    }
  });
}

function caption({ done, tubes, pouringCost, enlargingCost, reversals }: Replay, levels: number): string {
  if (done === 0) return `At the start, with ${reversals} of the tubes reversed`;
  const fullest = Math.max(...tubes.map((contents) => contents.length));
  const cut = fullest > levels ? `. Dots mark tubes that are cut short here: the fullest holds ${fullest} ml` : '';
  return `After ${done} operations: pouring ${pouringCost}, enlarging ${enlargingCost}${cut}`;
}

/** The tubes at the start, half-way and at the end. */
const visualiser: Visualiser = (input: Reader, output: Reader): string => {
  const puzzle = readPuzzle(input);
  const replay = new Replay(puzzle, output);
  const count = replay.tubes.length;
  const roomy = count <= 24 && puzzle.volume <= 16;
  const levels = Math.ceil(1.5 * puzzle.volume);
  const layout = roomy
    ? { width: 40, height: 18, levels, roomy }
    : { width: Math.max(2, Math.floor(1030 / count)), height: 144 / levels, levels, roomy };
  const panel = CAPTION_HEIGHT + levels * layout.height;
  const width = Math.max(MIN_WIDTH, count * layout.width) + 2 * MARGIN;
  const svg = new Svg(width, 3 * panel + MARGIN, 'The tubes at the start, half-way and at the end');
  for (let half = 0; half <= 2; half++) {
    replay.advanceTo(Math.ceil((half * replay.operations) / 2));
    svg.text([MARGIN, half * panel + 22], caption(replay, levels));
    drawTubes(svg, replay, (half + 1) * panel, layout);
  }
  return svg.toString();
};

export default visualiser;
