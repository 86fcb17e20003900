import { markdownToHtml } from './markdown.ts';
import { renderMaths, slotMaths } from './maths.ts';
import { sanitise } from './sanitise.ts';
import { fillSlots, type Slot, slotSamples } from './slots.ts';

export interface AuthoredText {
  format: 'markdown' | 'html';
  text: string;
  /** The address below which its images and attachments are served. */
  fileBase: string;
  /** The HTML of each sample, for `{{nextsample}}` and `{{remainingsamples}}`. */
  samples: string[];
}

export interface RenderedText {
  html: string;
  /** How many samples the text has placed. */
  samplesUsed: number;
}

/** HTML that is safe to put in a page, whoever wrote the text. */
export function renderText({ format, text, fileBase, samples }: AuthoredText): RenderedText {
  const slots: Slot[] = [];
  const unmarked = text.replace(/^\ufeff/, '');
  const unsafe = format === 'markdown' ? markdownToHtml(unmarked, slots) : slotMaths(unmarked, slots);
  const macros = {};
  let samplesUsed = 0;
  const html = fillSlots(sanitise(slotSamples(unsafe, slots), fileBase), slots, (slot) => {
    if ('tex' in slot) return renderMaths(slot.tex, slot.display, macros);
    const first = samplesUsed;
    samplesUsed = slot.samples === 'next' ? Math.min(first + 1, samples.length) : samples.length;
    return samples.slice(first, samplesUsed).join('');
  });
  return { html, samplesUsed };
}
