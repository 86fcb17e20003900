import type { ContestView } from '@podium/core';
import type { VNode } from 'preact';
import { Empty } from '../ui/index.ts';

const WORDS = {
  problems: { come: 'The problems appear here', are: 'The problems are' },
  leaderboard: { come: 'The leaderboard opens', are: 'The leaderboard is' },
};

/** Stands where the viewer may not yet see something, and says why. */
export function Closed({ contest, what }: { contest: ContestView; what: keyof typeof WORDS }): VNode {
  const { come, are } = WORDS[what];
  if (contest.closed === 'invited') return <Empty title={`${are} for invited entrants`} />;
  if (contest.windowMinutes === null || contest.entrant?.awaitsStart === false) {
    return <Empty title={`${come} at the start`} />;
  }
  if (contest.phase === 'ended') return <Empty title={`${come} when the last entrant has finished`} />;
  return (
    <Empty title={`${come} when you press Start`}>
      Each entrant chooses when to start, between the contest's start and its end.
    </Empty>
  );
}
