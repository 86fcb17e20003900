import { type LineReader, leastSize } from '../kit/index.ts';

function validateCase(input: LineReader, args: string[]): void {
  const taken = new Set<string>();
  const readPlace = (): void => {
    const place = `(${input.int(0, 10_000, 'X')}, ${input.int(0, 10_000, 'Y')})`;
    if (taken.has(place)) input.reject(`two houses stand at ${place}`);
    taken.add(place);
  };
  const children = input.int(leastSize(args, 500), 500, 'N');
  const kinds = input.int(leastSize(args, 10), 50, 'G');
  input.int(leastSize(args, 50), 200, 'B');
  readPlace();
  input.endLine();
  input.lineOfInts(kinds, 1, 20, 'a volume');
  for (let house = 1; house <= children; house++) {
    readPlace();
    const holds = input.int(1, kinds, 'K');
    if (holds === input.int(1, kinds, 'L')) input.reject(`house ${house} already holds the present that it wants`);
    input.endLine();
  }
}

export default function validate(input: LineReader, args: string[]): void {
  const [count] = input.lineOfInts(1, leastSize(args, 3), 3, 'T');
  for (let index = 0; index < count; index++) validateCase(input, args);
}
