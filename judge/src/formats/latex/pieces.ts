/** How text looks. It lasts to the end of its group, across paragraphs and lists, so each piece carries its own. */
export interface Style {
  /** The insides of the opening tags, outermost first: `b`, or `a href="…"`. */
  tags: string[];
  align?: 'center' | 'right';
}

export type Content =
  | { kind: 'text'; text: string }
  | { kind: 'space' }
  | { kind: 'new-line' }
  | { kind: 'new-paragraph' }
  | { kind: 'maths'; tex: string }
  /** A box stands in a line, as inline markup does, but holds paragraphs. */
  | { kind: 'inline' | 'box' | 'block'; html: string };

export type Piece = Content & { style: Style };

export function isCode({ tags }: Style): boolean {
  return tags.includes('code');
}

/** Without the spaces and line breaks at either end. */
export function trimmed(pieces: Piece[]): Piece[] {
  const shows = ({ kind }: Piece): boolean => kind !== 'space' && kind !== 'new-line' && kind !== 'new-paragraph';
  return pieces.slice(Math.max(pieces.findIndex(shows), 0), pieces.findLastIndex(shows) + 1);
}

/** Splits a list wherever the key changes. */
export function runsOf<Item>(items: Item[], keyOf: (item: Item) => unknown): Item[][] {
  const runs: Item[][] = [];
  for (const [index, item] of items.entries()) {
    if (index === 0 || keyOf(item) !== keyOf(items[index - 1])) runs.push([]);
    runs[runs.length - 1].push(item);
  }
  return runs;
}
