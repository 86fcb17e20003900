import type { Formula } from './delimiters.ts';

/**
 * Maths and samples are markup of ours inside an author's. They go through the sanitiser as numbered elements, and are
 * filled in afterwards. An element, unlike a marker in text, cannot survive inside an attribute.
 */
export const SLOT_TAG = 'podium-slot';

export type Slot = Formula | { samples: 'next' | 'remaining' };

const SLOT = new RegExp(`<${SLOT_TAG} n="(\\d+)"></${SLOT_TAG}>`, 'g');

export function addSlot(slots: Slot[], slot: Slot): string {
  return `<${SLOT_TAG} n="${slots.push(slot) - 1}"></${SLOT_TAG}>`;
}

export function fillSlots(html: string, slots: Slot[], fill: (slot: Slot) => string): string {
  return html.replace(SLOT, (_, index: string) => (slots[Number(index)] ? fill(slots[Number(index)]) : ''));
}

/** Code is left alone, so that a statement can quote the markers. */
const SAMPLE_MARKER =
  /<(pre|code)\b[\s\S]*?(?:<\/\1>|$)|(?:<p>\s*)?\{\{(nextsample|remainingsamples)\}\}(?:\s*<\/p>)?/g;

export function slotSamples(html: string, slots: Slot[]): string {
  return html.replace(SAMPLE_MARKER, (whole, _code, marker?: string) =>
    marker ? addSlot(slots, { samples: marker === 'nextsample' ? 'next' : 'remaining' }) : whole,
  );
}
