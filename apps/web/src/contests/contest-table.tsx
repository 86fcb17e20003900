import type { ContestSummary, Page } from '@podium/core';
import type { VNode } from 'preact';
import { formatCount, Pagination, Table, Time } from '../ui/index.ts';
import { formatLength } from '../windows/lengths.ts';
import { PhaseBadge, RULE_NAMES } from './contest-layout.tsx';

/** Each title links to `base/SLUG`. */
export function ContestTable({ page, base, empty }: { page: Page<ContestSummary>; base: string; empty: VNode }): VNode {
  return (
    <>
      <Table
        label="Contests"
        rows={page.items}
        empty={empty}
        columns={[
          { head: 'Contest', class: 'grow', cell: ({ slug, title }) => <a href={`${base}/${slug}`}>{title}</a> },
          { head: 'State', cell: ({ phase }) => <PhaseBadge phase={phase} /> },
          { head: 'Rules', class: 'wide-only', cell: ({ rule }) => RULE_NAMES[rule] },
          { head: 'Start', class: 'wide-only', cell: ({ startsAt }) => <Time value={startsAt} /> },
          {
            head: 'Length',
            class: 'number wide-only',
            cell: (contest) => `${contest.windowMinutes === null ? '' : 'Any '}${formatLength(contest)}`,
          },
          { head: 'Entrants', class: 'number wide-only', cell: ({ entrants }) => formatCount(entrants) },
        ]}
      />
      <Pagination next={page.next} />
    </>
  );
}
