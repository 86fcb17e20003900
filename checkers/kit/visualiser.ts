import { openSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Reader } from './reader.ts';

/** Draws an input and an output as an SVG document. It may throw on an illegal output, which then has no picture. */
export type Visualiser = (input: Reader, output: Reader) => string;

/** The ICPC convention: a checker's arguments, and the picture left in the feedback directory. */
export function runVisualiser(visualiser: Visualiser): void {
  const [input, , feedback] = process.argv.slice(2);
  writeFileSync(join(feedback, 'teamimage.svg'), visualiser(new Reader(openSync(input, 'r')), new Reader(0)));
}
