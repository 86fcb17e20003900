import { englishName } from '../model/human-languages.ts';
import type { ProblemPackage } from '../model/package.ts';
import { versionsOf } from '../model/statement.ts';
import { Faults } from './faults.ts';
import { escapeFalseTags, labelSamples, slotMaths } from './html.ts';
import { findLeftovers, findLosses } from './losses.ts';
import { markdownToHtml } from './markdown.ts';
import { typesetter } from './maths.ts';
import { sanitise } from './sanitise.ts';
import { fillSlots, type Slot, slotSamples } from './slots.ts';

export interface AuthoredText {
  format: 'markdown' | 'html';
  text: string;
  /** The address below which its images and attachments are served. */
  fileBase: string;
  /** Their names, which only the warnings depend on. */
  files?: string[];
  /** The HTML of each sample, for `{{nextsample}}` and `{{remainingsamples}}`. */
  samples: string[];
}

export interface RenderedText {
  html: string;
  /** How many samples the text has placed. */
  samplesUsed: number;
  /** For its author: what the HTML does not show as it was meant. */
  warnings: string[];
}

/** HTML that is safe to put in a page, whoever wrote the text. */
export function renderText({ format, text, fileBase, files = [], samples }: AuthoredText): RenderedText {
  const slots: Slot[] = [];
  const faults = new Faults();
  const unmarked = text.replace(/^\ufeff/, '');
  const converted = format === 'markdown' ? markdownToHtml(unmarked, slots, faults) : slotMaths(unmarked, slots);
  const unsafe = slotSamples(labelSamples(escapeFalseTags(converted)), slots);
  findLeftovers(unsafe, format, faults);
  findLosses(unsafe, files, faults);
  const typeset = typesetter(faults);
  let samplesUsed = 0;
  const html = fillSlots(sanitise(unsafe, fileBase), slots, (slot) => {
    if ('tex' in slot) return typeset(slot);
    const first = samplesUsed;
    samplesUsed = slot.samples === 'next' ? Math.min(first + 1, samples.length) : samples.length;
    return samples.slice(first, samplesUsed).join('');
  });
  return { html, samplesUsed, warnings: faults.warnings() };
}

/** What the page will not show of a package's statement. */
export function statementWarnings({ statement }: ProblemPackage): string[] {
  return versionsOf(statement).flatMap(({ language, format, text, files }) => {
    if (format === 'pdf') return [];
    const { warnings } = renderText({ format, text, fileBase: '', files: Object.keys(files), samples: [] });
    const which = statement.translations ? `${englishName(language)} statement` : 'statement';
    return warnings.map((warning) => `In the ${which}: ${warning}`);
  });
}
