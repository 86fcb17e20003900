import { languageField, type StatementView } from '@podium/core';
import { UNKNOWN_LANGUAGE } from '@podium/judge';
import type { VNode } from 'preact';
import { renderToString } from 'preact-render-to-string';
import { z } from 'zod';
import { form, json, type Route } from '../http/index.ts';
import { writtenIn } from '../problems/languages.tsx';
import { showPreview } from '../statements/preview.tsx';
import { TextArea, withQuery } from '../ui/index.ts';

const PREVIEW_PATH = '/admin/statement-preview';

const HINTS = {
  markdown: 'Markdown, with maths between dollar signs. {{nextsample}} places a sample; the rest follow at the end.',
  html: 'HTML, with maths between dollar signs.',
  pdf: 'The statement is a PDF. Markdown that you write here takes its place.',
};

/** The text beside how it will look. `slug` is empty for a problem that does not exist yet. */
export function StatementEditor({
  slug,
  statement,
  field = { label: 'Statement', name: 'statement', hint: HINTS[statement.format] },
}: {
  slug: string;
  statement: Pick<StatementView, 'format' | 'text'> & { language?: string };
  /** For another text than the statement. */
  field?: { label: string; name: string; hint: string };
}): VNode {
  const format = statement.format === 'html' ? 'html' : 'markdown';
  const { language = UNKNOWN_LANGUAGE } = statement;
  return (
    <div
      class="statement-editor"
      data-island="statement-preview"
      data-action={withQuery(PREVIEW_PATH, { lang: language })}
      data-slug={slug}
      data-format={format}
    >
      <TextArea {...field} class="code" rows={24} {...writtenIn(language)} value={statement.text} />
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it. */}
      <section class="card" aria-label="Preview" tabIndex={0} data-preview>
        <noscript>The preview needs JavaScript.</noscript>
      </section>
    </div>
  );
}

export const statementPreviewRoutes: Route[] = [
  form({
    path: PREVIEW_PATH,
    access: 'organiser',
    query: z.object({ lang: languageField.optional() }),
    body: z.object({ slug: z.string().regex(/^[\w-]*$/), format: z.enum(['markdown', 'html']), text: z.string() }),
    handle: async ({ core, viewer, query, body }) =>
      json({ html: renderToString(await showPreview(core, viewer, { ...body, language: query.lang })) }),
  }),
];
