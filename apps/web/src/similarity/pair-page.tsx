import { getSourcePair, type SourcePair } from '@podium/core';
import type { ComponentChildren, VNode } from 'preact';
import { page, type Route } from '../http/index.ts';
import { languageName } from '../submissions/languages.ts';
import { Badge, formatCount, formatDuration, Notice, Section, Time, UserLink } from '../ui/index.ts';
import { byPair, Caution, formatSimilarity, inLayout, type Kind, listPath } from './subject.tsx';

const COLOURS = 8;

interface SideProps {
  pair: SourcePair;
  /** 0 for the earlier submission, and 1 for the later. */
  side: number;
}

interface PartProps {
  /** Null for common code. */
  number: number | null;
  side: number;
  text: string;
}

/** It has the same number and colour in both sources, and its number leads to the other. */
function Part({ number, side, text }: PartProps): VNode {
  if (number === null) return <span class="common-code">{text}</span>;
  return (
    <mark id={`part-${side}-${number}`} class={`colour-${((number - 1) % COLOURS) + 1}`}>
      <a href={`#part-${1 - side}-${number}`} aria-label={`Part ${number}: go to it in the other source`}>
        {number}
      </a>
      {text}
    </mark>
  );
}

function MarkedSource({ pair, side }: SideProps): VNode {
  const { source } = pair.submissions[side];
  const parts = [
    ...pair.parts.map((part, at) => ({ ...part[side], number: at + 1 })),
    ...pair.commonParts.map((part) => ({ ...part[side], number: null })),
  ];
  const pieces: ComponentChildren[] = [];
  let done = 0;
  for (const { start, end, number } of parts.sort((a, b) => a.start - b.start)) {
    pieces.push(source.slice(done, start), <Part number={number} side={side} text={source.slice(start, end)} />);
    done = end;
  }
  return <code>{[...pieces, source.slice(done)]}</code>;
}

function Side({ pair, side }: SideProps): VNode {
  const { id, user, contest, language, createdAt, ignored, source } = pair.submissions[side];
  const delayMs = Date.parse(createdAt) - Date.parse(pair.submissions[0].createdAt);
  const lines = source.trimEnd().split('\n');
  return (
    <figure class="text-block source">
      <figcaption>
        <p class="row">
          <UserLink name={user} />
          {side === 0 ? <Badge tone="info">Submitted first</Badge> : <Badge>{formatDuration(delayMs)} later</Badge>}
          {ignored && <Badge tone="warn">Ignored</Badge>}
        </p>
        <p>
          <a href={`/submissions/${id}`}>#{id}</a> · {contest?.title ?? 'Practice'} · {languageName(language)} ·{' '}
          <Time value={createdAt} />
        </p>
      </figcaption>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it. */}
      <pre tabIndex={0}>
        <span class="line-numbers" aria-hidden="true">
          {lines.map((_, at) => at + 1).join('\n')}
        </span>
        <MarkedSource pair={pair} side={side} />
      </pre>
    </figure>
  );
}

function Pair({ pair, back }: { pair: SourcePair; back: string }): VNode {
  const { similarity, problemTitle, parts, provisional } = pair;
  return (
    <Section title={`${problemTitle}: ${formatSimilarity(similarity)} alike`} actions={<a href={back}>All pairs</a>}>
      <Caution />
      {provisional && (
        <Notice tone="warn">
          The other sources are still being read, so starter code and common code count for now. Reload in a moment.
        </Notice>
      )}
      <p class="muted">
        {formatCount(parts.length, 'matching part')}. Each has the same number and colour in both sources, and its
        number leads to the other. <span class="common-code">Grey code</span> matches too, but was handed out or is
        common.
      </p>
      <div class="source-pair">
        <Side pair={pair} side={0} />
        <Side pair={pair} side={1} />
      </div>
    </Section>
  );
}

export function pairPageFor(kind: Kind): Route {
  return page({
    path: `${listPath({ kind, slug: ':slug' })}/:a/:b`,
    access: 'organiser',
    params: byPair,
    async handle({ core, viewer, params: { slug, a, b } }) {
      const subject = { kind, slug };
      const pair = await getSourcePair(core, viewer, subject, [a, b]);
      return inLayout(core, viewer, subject, <Pair pair={pair} back={listPath(subject)} />);
    },
  });
}
