/** What the order of a reveal needs to know of a step. */
export interface Move {
  user: string;
  from: number | null;
  to: number | null;
  tie: number;
}

export interface Place {
  user: string;
  rank: number;
}

/** The board after these moves. `start` is the board before the first of them. */
export function orderAfter(start: Place[], moves: Move[]): Place[] {
  const rows = start.map(({ user, rank }) => ({ user, tie: rank }));
  for (const { user, from, to, tie } of moves) {
    if (from !== null) rows.splice(from, 1);
    if (to !== null) rows.splice(to, 0, { user, tie });
  }
  let rank = 0;
  return rows.map(({ user, tie }, index) => {
    if (tie !== rows[index - 1]?.tie) rank = index + 1;
    return { user, rank };
  });
}

/** How many moves come before the first that concerns this place, counted from 1, or a higher one. */
export function movesBefore(moves: Move[], place: number): number {
  const index = moves.findIndex(({ from }) => from !== null && from < place);
  return index < 0 ? moves.length : index;
}
