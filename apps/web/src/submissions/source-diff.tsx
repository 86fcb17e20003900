import type { Core } from '@podium/core';
import { isolationOf } from '@podium/core';
import type { VNode } from 'preact';
import { Empty } from '../ui/index.ts';

function Line({ line }: { line: string }): VNode {
  if (line.startsWith('+')) return <ins>{line}</ins>;
  return line.startsWith('-') ? <del>{line}</del> : <span>{line}</span>;
}

export async function sourceDiff(core: Core, before: string, after: string): Promise<VNode> {
  const hunks = await isolationOf(core).run('The sources', 'diffSources', before, after);
  if (!hunks) return <Empty title="The sources have too little in common to compare" />;
  if (hunks.length === 0) return <Empty title="The sources are the same" />;
  return (
    <div class="text-block diff">
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it. */}
      <pre tabIndex={0}>
        {hunks.map(({ newStart, lines }) => (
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
