import {
  listSimilarSources,
  type SimilarityList,
  type SimilaritySubject,
  type SimilarPair,
  similarityQuery,
  USUAL_SIMILARITY,
  WEAKEST_SIMILARITY,
} from '@podium/core';
import type { VNode } from 'preact';
import { bySlug, page, type Route } from '../http/index.ts';
import { Empty, formatCount, Live, Pagination, Progress, Section, Table, UserLink, withQuery } from '../ui/index.ts';
import { Caution, formatSimilarity, inLayout, type Kind, listPath } from './subject.tsx';

const REFRESH_SECONDS = 2;
const LINKED_SUBMISSIONS = 20;

interface ListProps {
  subject: SimilaritySubject;
  list: SimilarityList;
  least: number;
}

/** Below their names: in a contest's list the problem, and in a problem's list where each of them submitted. */
function Authors({ pair, kind }: { pair: SimilarPair; kind: Kind }): VNode {
  const places = new Set(pair.submissions.map(({ contest }) => contest?.title ?? 'Practice'));
  const problem = <a href={listPath({ kind: 'problem', slug: pair.problem })}>{pair.problemTitle}</a>;
  return (
    <>
      <UserLink name={pair.users[0]} /> and <UserLink name={pair.users[1]} />
      <small class="pair-place muted">{kind === 'contest' ? problem : [...places].join(' and ')}</small>
    </>
  );
}

function Pairs({ subject, list, least }: ListProps): VNode {
  const compare = ({ submissions: [a, b] }: SimilarPair): VNode => (
    <a class="button small" href={`${listPath(subject)}/${a.id}/${b.id}`}>
      Compare
    </a>
  );
  const empty = list.working ? (
    <Empty title="No similar sources so far" />
  ) : (
    <Empty title="No similar sources">No two are at least {formatSimilarity(least)} alike.</Empty>
  );
  return (
    <Table
      label="Pairs of similar sources"
      rows={list.items}
      empty={empty}
      columns={[
        { head: 'Alike', class: 'number', cell: ({ similarity }) => <b>{formatSimilarity(similarity)}</b> },
        {
          head: 'Authors, the earlier first',
          class: 'grow',
          cell: (pair) => <Authors pair={pair} kind={subject.kind} />,
        },
        { head: <span class="visually-hidden">Sources</span>, cell: compare },
      ]}
    />
  );
}

function OtherThreshold({ subject, list: { weaker }, least }: ListProps): VNode | null {
  const path = listPath(subject);
  if (least < USUAL_SIMILARITY) return <a href={path}>Hide the weaker pairs</a>;
  if (weaker === 0) return null;
  return <a href={withQuery(path, { least: WEAKEST_SIMILARITY })}>Show {formatCount(weaker, 'weaker pair')}</a>;
}

function Skipped({ skipped }: Pick<SimilarityList, 'skipped'>): VNode | null {
  if (skipped.length === 0) return null;
  return (
    <Section title="Left out">
      <ul>
        {skipped.map(({ problem, submissions, reason }) => (
          <li>
            <b>{problem}</b>: {reason}{' '}
            {submissions.slice(0, LINKED_SUBMISSIONS).map((id) => (
              <>
                <a href={`/submissions/${id}`}>#{id}</a>{' '}
              </>
            ))}
            {submissions.length > LINKED_SUBMISSIONS &&
              `and ${formatCount(submissions.length - LINKED_SUBMISSIONS)} more`}
          </li>
        ))}
      </ul>
    </Section>
  );
}

function Report(props: ListProps): VNode {
  const { working, sources, next, skipped } = props.list;
  return (
    <Live id="similarity" everySeconds={working ? REFRESH_SECONDS : undefined}>
      <Section title="Similar sources" actions={<OtherThreshold {...props} />}>
        <Caution />
        {working && <Progress {...working} label="Still comparing sources" />}
        <Pairs {...props} />
        <Pagination next={next} />
        <p class="muted">
          Among {formatCount(sources, 'source')}
          {props.subject.kind === 'problem' && ' from the contests and the practice that you manage'}, earlier versions
          included. Names, comments, layout, starter code and what nearly everyone wrote do not count.
        </p>
      </Section>
      <Skipped skipped={skipped} />
    </Live>
  );
}

export function listPageFor(kind: Kind): Route {
  return page({
    path: listPath({ kind, slug: ':slug' }),
    access: 'organiser',
    params: bySlug,
    query: similarityQuery,
    async handle({ core, viewer, params: { slug }, query }) {
      const subject = { kind, slug };
      const list = await listSimilarSources(core, viewer, subject, query);
      return inLayout(core, viewer, subject, <Report subject={subject} list={list} least={query.least} />);
    },
  });
}
