import type { Acceptance, Checker, Reader, Texts } from '../kit/index.ts';
import { readPuzzle } from './instance.ts';
import { Replay } from './replay.ts';

function requireSorted(tubes: number[][], output: Reader): void {
  output.place = (): string => 'at the end';
  const homes = new Map<number, number>();
  for (const [tube, colours] of tubes.entries()) {
    if (colours.length === 0) continue;
    const [bottom] = colours;
    const other = colours.find((colour) => colour !== bottom);
    if (other !== undefined) output.reject(`tube ${tube + 1} holds both colour ${bottom + 1} and colour ${other + 1}`);
    const home = homes.get(bottom);
    if (home !== undefined) output.reject(`colour ${bottom + 1} is in both tube ${home + 1} and tube ${tube + 1}`);
    homes.set(bottom, tube);
  }
}

const checker: Checker = ({ input, output }: Texts): Acceptance => {
  const replay = new Replay(readPuzzle(input), output);
  replay.advanceTo(replay.operations);
  requireSorted(replay.tubes, output);
  const { operations, pouringCost, enlargingCost } = replay;
  return {
    score: pouringCost + enlargingCost,
    message: `${operations} operations: pouring costs ${pouringCost} and enlarging ${enlargingCost}`,
  };
};

export default checker;
