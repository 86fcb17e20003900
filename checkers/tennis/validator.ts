import { type LineReader, largestDegree, Parameters, validateTree } from '../kit/index.ts';
import { MAX_PLAYERS, MAX_TICKETS } from './instance.ts';

/** A subtask lowers the limits with `n=`, `k=` and `degree=`. */
export default function validate(input: LineReader, args: string[]): void {
  const limits = new Parameters(args);
  const players = input.int(2, limits.number('n', MAX_PLAYERS), 'the number of players');
  input.int(1, Math.min(players >> 1, limits.number('k', MAX_PLAYERS)), 'the number of matches to plan');
  input.endLine();
  const matches = validateTree(input, players, [1, MAX_TICKETS], (first: number, second: number): void => {
    if (first > second) input.reject('the player with the lower number must come first');
  });
  const allowed = limits.number('degree', MAX_PLAYERS);
  if (largestDegree(matches) > allowed) input.reject(`a player has more than ${allowed} matches`);
}
