import type { Executable } from '../languages/executable.ts';
import { discardReport } from '../sandbox/box.ts';
import { sizeOf, startOf } from '../sandbox/content.ts';
import { MIB } from '../sandbox/limits.ts';
import type { Slot } from '../sandbox/sandbox.ts';
import type { JuryTools } from './check.ts';
import { kattis } from './conventions/kattis.ts';
import { juryRequest, withTestFiles } from './jury-run.ts';
import type { Subject } from './ruling.ts';

const PICTURE_BYTES = 4 * MIB;
const LONGEST_MS = 10_000;

/** The visualiser's SVG, or null if it failed, drew nothing or drew too much. */
export function visualise(
  visualiser: Executable,
  { sandbox, limits }: JuryTools,
  subject: Subject,
  slot: Slot,
  signal?: AbortSignal,
): Promise<Buffer | null> {
  return withTestFiles(sandbox, { ...subject, source: undefined }, async (mounts, input) => {
    const brief = { ...limits, timeMs: Math.min(limits.timeMs, LONGEST_MS) };
    const request = juryRequest(visualiser, kattis, brief, kattis.args(subject.test), mounts);
    const collect = [{ name: 'feedback/teamimage.svg', limit: PICTURE_BYTES }];
    const report = await slot.jury.run({ ...request, input, collect }, signal);
    const [picture] = report.files;
    try {
      const isWhole = picture && !report.stopped && sizeOf(picture) > 0 && sizeOf(picture) <= PICTURE_BYTES;
      return isWhole ? startOf(picture, PICTURE_BYTES) : null;
    } finally {
      discardReport(report);
    }
  });
}
