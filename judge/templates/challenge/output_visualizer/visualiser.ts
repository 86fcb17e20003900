import { colour, type Reader, runVisualiser, Svg } from 'podium/kit';

const WIDTH = 800;
const HEIGHT = 400;

/** Each lorry is a stack of its crates. */
function draw(input: Reader, output: Reader): string {
  const crates = input.int();
  const loads = new Array<number>(input.int()).fill(0);
  const boxes = Array.from({ length: crates }, () => {
    const lorry = output.int(1, loads.length) - 1;
    const weight = input.int();
    loads[lorry] += weight;
    return { lorry, weight, top: loads[lorry] };
  });
  const width = WIDTH / loads.length;
  const scale = HEIGHT / Math.max(...loads);
  const svg = new Svg(WIDTH, HEIGHT, 'The load of each lorry');
  for (const [crate, { lorry, weight, top }] of boxes.entries()) {
    svg.rect((lorry + 0.1) * width, HEIGHT - top * scale, 0.8 * width, weight * scale, { fill: colour(crate) });
  }
  return svg.toString();
}

runVisualiser(draw);
