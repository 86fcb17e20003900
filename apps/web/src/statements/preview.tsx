import type { Core, Viewer } from '@podium/core';
import type { VNode } from 'preact';
import { Sanitised, statementFileBase } from './statement.tsx';

interface Draft {
  /** Empty for a problem that does not exist yet. */
  slug: string;
  format: 'markdown' | 'html';
  text: string;
}

/** How a statement that is being written will look. */
export async function showPreview(core: Core, _viewer: Viewer, { slug, format, text }: Draft): Promise<VNode> {
  const authored = { format, text, fileBase: statementFileBase(slug), samples: [] };
  const { html } = await core.isolation.run('The statement', 'previewText', authored);
  return (
    <div class="prose">
      <Sanitised html={html} />
    </div>
  );
}
