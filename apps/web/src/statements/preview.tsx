import { type Core, getProblem, getStatement, isolationOf, type Viewer } from '@podium/core';
import type { VNode } from 'preact';
import { Notice } from '../ui/index.ts';
import { Sanitised, statementFileBase } from './statement.tsx';

interface Draft {
  /** Empty for a problem that does not exist yet. */
  slug: string;
  format: 'markdown' | 'html';
  text: string;
  language?: string;
}

/** A translation that is not saved yet has the default statement's files. */
async function filesOf(
  core: Core,
  viewer: Viewer,
  slug: string,
  wanted?: string,
): Promise<{ fileBase: string; files: string[] }> {
  if (!slug) return { fileBase: '', files: [] };
  const problem = await getProblem(core, viewer, slug);
  const saved = problem.statements.find(({ language }) => language === wanted)?.language;
  const { language, files } = await getStatement(core, viewer, slug, saved);
  return { fileBase: statementFileBase(problem, language), files };
}

/** How a statement that is being written will look, below what it cannot show. */
export async function showPreview(core: Core, viewer: Viewer, { slug, format, text, language }: Draft): Promise<VNode> {
  const authored = { format, text, ...(await filesOf(core, viewer, slug, language)), samples: [] };
  const { html, warnings } = await isolationOf(core).run('The statement', 'previewText', authored);
  return (
    <div class="stack">
      {warnings.map((warning) => (
        <Notice tone="warn">{warning}</Notice>
      ))}
      <div class="prose">
        <Sanitised html={html} language={language} />
      </div>
    </div>
  );
}
