import { PRACTICE, type ProblemView } from '@podium/core';
import type { VNode } from 'preact';
import { Notice, Select, withQuery } from '../ui/index.ts';

/** `contests` are those that the submission could be for. */
export function ContestChoice({ contests }: Pick<ProblemView, 'contests'>): VNode | null {
  if (contests.length === 0) return null;
  if (contests.length === 1) return <input type="hidden" name="contest" value={contests[0].slug} />;
  return (
    <div class="language-choice">
      <Select
        label="Contest"
        name="contest"
        options={[['', 'Choose one'], ...contests.map(({ slug, title }) => [slug, title] as const)]}
      />
    </div>
  );
}

export function isOpenToAll({ hidden, contest }: ProblemView): boolean {
  return !hidden && contest === null;
}

interface DestinationProps extends Pick<ProblemView, 'contests'> {
  problem: ProblemView;
  practising: boolean;
}

/** Says where a submission will go. An organiser can enter anyone, so its author may not expect that. */
export function Destination({ problem, contests, practising }: DestinationProps): VNode | null {
  const link = ({ slug, title }: ProblemView['contests'][number]): VNode => <a href={`/contests/${slug}`}>{title}</a>;
  if (contests.length === 0) {
    return problem.contest && <Notice>This problem is part of {link(problem.contest)}.</Notice>;
  }
  const form = `/problems/${problem.slug}/submit`;
  const [only] = contests.length === 1 ? contests : [];
  if (practising) {
    return (
      <Notice>
        This is practice. <a href={form}>Submit for {only?.title ?? 'a contest'} instead</a>.
      </Notice>
    );
  }
  return (
    <Notice>
      This is for {only ? link(only) : 'the contest that you choose'}, whose organisers can read it.{' '}
      {isOpenToAll(problem) && <a href={withQuery(form, { contest: PRACTICE })}>Practise instead</a>}
    </Notice>
  );
}
