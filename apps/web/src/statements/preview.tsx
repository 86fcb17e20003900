import { type Core, getProblem, type Viewer } from '@podium/core';
import type { VNode } from 'preact';
import { Notice } from '../ui/index.ts';
import { Sanitised, statementFileBase } from './statement.tsx';

interface Draft {
  /** Empty for a problem that does not exist yet. */
  slug: string;
  format: 'markdown' | 'html';
  text: string;
}

/** How a statement that is being written will look, below what it cannot show. */
export async function showPreview(core: Core, viewer: Viewer, { slug, format, text }: Draft): Promise<VNode> {
  const files = slug ? (await getProblem(core, viewer, slug)).statement.files : [];
  const authored = { format, text, fileBase: statementFileBase(slug), files, samples: [] };
  const { html, warnings } = await core.isolation.run('The statement', 'previewText', authored);
  return (
    <div class="stack">
      {warnings.map((warning) => (
        <Notice tone="warn">{warning}</Notice>
      ))}
      <div class="prose">
        <Sanitised html={html} />
      </div>
    </div>
  );
}
