import type { ContestView, Leaderboard } from '@podium/core';
import type { VNode } from 'preact';
import { formatCount, Live, NavLinks, Notice, usePage, withQuery } from '../ui/index.ts';
import { endOfMinute } from './lengths.ts';

function explain({ virtual, scope }: Leaderboard['heading'], hasRow: boolean): string {
  if (virtual && virtual.minute !== null) {
    const shown = `You are sitting this contest virtually. The others are as they stood after ${formatCount(virtual.minute, 'minute')}.`;
    return `${shown} Only you see your row${hasRow ? '' : ', which comes with your first result'}.`;
  }
  if (hasRow) return 'Your virtual entry is over. This is where it would have placed you. Only you see your row.';
  const awaited = scope === 'final' ? ' Its row appears here if the final run gives it a result.' : '';
  return `Your virtual entry is over.${awaited}`;
}

/** For a virtual entrant: which board this is, and the way to the other. It refreshes the page as each minute ends. */
export function VirtualNotice({
  contest: { entrant },
  leaderboard,
}: {
  contest: ContestView;
  leaderboard: Leaderboard | null;
}): VNode | null {
  const { viewer, url } = usePage();
  if (!entrant?.virtual || !leaderboard) return null;
  const { heading, ranking, whole = ranking, entrantOf } = leaderboard;
  const minute = heading.virtual?.minute ?? null;
  const links = [
    { href: withQuery(url, { real: null, cursor: null }), label: 'With my virtual entry', current: !!heading.virtual },
    { href: withQuery(url, { real: 'true', cursor: null }), label: 'Real results', current: !heading.virtual },
  ];
  return (
    <Live id="virtual" at={minute === null ? undefined : endOfMinute(entrant.startsAt, minute)}>
      <div class="row">
        <nav class="switch" aria-label="Virtual entry">
          <NavLinks links={links} />
        </nav>
      </div>
      {heading.virtual && <Notice>{explain(heading, whole.rowOf(entrantOf(viewer)) !== undefined)}</Notice>}
    </Live>
  );
}
