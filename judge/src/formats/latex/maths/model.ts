import type { Piece } from '../pieces.ts';
import type { Token } from '../tokens.ts';

export interface Formula {
  /** For KaTeX, with the author's macros expanded. */
  tex: string;
  /** What cannot stand in a formula and follows it, such as a footnote's mark. */
  after: Piece[];
  labels: string[];
  /** What `\tag` gave in place of a number. After `\notag`, it is empty. */
  tag?: string;
  end?: Token;
}

/** A formula while it is being read. */
export interface OpenFormula extends Pick<Formula, 'after' | 'labels' | 'tag'> {
  parts: string[];
  /** How many braces and environments are open. */
  depth: number;
}
