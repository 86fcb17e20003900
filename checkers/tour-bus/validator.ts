import { type LineReader, leastSize } from '../kit/index.ts';
import { GeneralPosition } from './general-position.ts';
import { MAX_COORDINATE, MAX_LOCATIONS, MIN_LOCATIONS, readRow } from './instance.ts';

export default function validate(input: LineReader, args: string[]): void {
  const size = input.int(leastSize(args, MIN_LOCATIONS), MAX_LOCATIONS, 'N');
  input.endLine();
  const points = new GeneralPosition();
  for (let location = 0; location < size; location++) {
    if (!points.add(input.int(0, MAX_COORDINATE, 'x'), input.int(0, MAX_COORDINATE, 'y'))) {
      input.reject(`location ${location} lies on another, or in line with two others`);
    }
    input.endLine();
  }
  const rows: string[] = [];
  for (let location = 0; location < size; location++) {
    const row = readRow(input, size);
    if (row[location] === 'Y') input.reject(`a road joins location ${location} to itself`);
    if (!row.includes('Y')) input.reject(`location ${location} has no road`);
    const other = rows.findIndex((earlier, index) => earlier[location] !== row[index]);
    if (other >= 0) input.reject(`the rows of locations ${other} and ${location} disagree`);
    rows.push(row);
    input.endLine();
  }
}
