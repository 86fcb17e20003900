import { structuredPatch } from 'diff';
import type { VNode } from 'preact';
import { Empty } from '../ui/index.ts';

/** The search is quadratic in the number of changed lines, and it runs on the event loop. */
const LIMITS = { context: 3, maxEditLength: 2000, timeout: 1000 };

function Line({ line }: { line: string }): VNode {
  if (line.startsWith('+')) return <ins>{line}</ins>;
  return line.startsWith('-') ? <del>{line}</del> : <span>{line}</span>;
}

export function SourceDiff({ before, after }: { before: string; after: string }): VNode {
  const [older, newer] = [before, after].map((source) => `${source.replace(/\r\n?/g, '\n').trimEnd()}\n`);
  const patch = structuredPatch('', '', older, newer, '', '', LIMITS);
  if (!patch) return <Empty title="The sources have too little in common to compare" />;
  if (patch.hunks.length === 0) return <Empty title="The sources are the same" />;
  return (
    <div class="text-block diff">
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it. */}
      <pre tabIndex={0}>
        {patch.hunks.map(({ newStart, lines }) => (
          <>
            <small>Line {newStart}</small>
            {lines.map((line) => (
              <Line line={line} />
            ))}
          </>
        ))}
      </pre>
    </div>
  );
}
