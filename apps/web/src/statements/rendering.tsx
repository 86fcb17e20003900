import { hash } from 'node:crypto';
import { type Core, isolationOf, MAX_RESULT_BYTES, perCore } from '@podium/core';
import type { AuthoredText, RenderedText } from '@podium/judge/statements';
import { LRUCache } from 'lru-cache';
import { renderToString } from 'preact-render-to-string';
import { Notice } from '../ui/index.ts';

/** A failure may have been the machine's, so the text is tried again after a while, with nobody kept waiting. */
const RETRY_MS = 600_000;

function asTyped(text: string): RenderedText {
  const html = renderToString(
    <>
      <Notice tone="warn">This text could not be formatted, so it is shown as it was typed.</Notice>
      <p class="message">{text}</p>
    </>,
  );
  return { html, samplesUsed: 0, warnings: [] };
}

const cacheOf = perCore(
  (core) =>
    new LRUCache<string, RenderedText, AuthoredText>({
      // Whatever a task can return must fit, or it would be rendered again for each request.
      maxSize: MAX_RESULT_BYTES + 2 ** 20,
      sizeCalculation: ({ html }) => Math.min(html.length, MAX_RESULT_BYTES) + 200,
      allowStale: true,
      ignoreFetchAbort: true,
      fetchMethod: (_key, _stale, { context, options }) =>
        isolationOf(core)
          .run('The text', 'renderText', context)
          .catch((error: Error) => {
            core.log.warn({ reason: error.message, files: context.fileBase }, 'a text is shown as it was typed');
            options.ttl = RETRY_MS;
            return asTyped(context.text);
          }),
    }),
);

/** Each text is rendered once, however many people ask for it at the same time. */
export function renderForReaders(core: Core, authored: AuthoredText): Promise<RenderedText> {
  return cacheOf(core).forceFetch(hash('sha256', JSON.stringify(authored)), { context: authored });
}
