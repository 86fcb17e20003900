import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import {
  type Account,
  type Core,
  isOutputOnly,
  limitRate,
  type OutputsInput,
  outputsLimit,
  textField,
} from '@podium/core';
import { z } from 'zod';
import { flagField } from '../admin/uploads.ts';
import type { Upload, UploadRule } from '../http/index.ts';
import { sourceBody, sourceUpload } from './source-input.ts';

const MAX_LOOSE_FILES = 2000;

export const submissionBody = sourceBody.extend({
  contest: z
    .string()
    .max(100)
    .optional()
    .describe('Its slug, or `_practice` for none. It can be left out where only one contest can be meant.'),
  test: textField(0, 1000).optional().describe('For outputs: the test that the one file is for, whatever its name.'),
  binary: flagField.describe('For outputs: keeps them byte for byte.'),
});

/** One source, or as much as outputs need where the problem takes those. */
export const submissionUpload: UploadRule = {
  ...sourceUpload,
  maxFiles: MAX_LOOSE_FILES,
  async narrow(core, viewer, { slug }) {
    const takesOutputs = viewer !== null && (await isOutputOnly(core, viewer, String(slug)));
    return takesOutputs ? { maxBytes: outputsLimit, maxFiles: MAX_LOOSE_FILES } : sourceUpload;
  },
};

interface OutputsCall {
  core: Core;
  viewer: Account;
  params: { slug: string };
  body: z.output<typeof submissionBody>;
  files: Upload[];
}

/** The outputs that a request carries, counted against its sender's rate. Null if the problem takes a program. */
export async function takeOutputs({ core, viewer, params, body, files }: OutputsCall): Promise<OutputsInput | null> {
  if (!(await isOutputOnly(core, viewer, params.slug))) return null;
  await limitRate(core, 'submissionsPerMinute', String(viewer.id));
  return { files, test: body.test || undefined, binary: body.binary };
}

export async function digestOfOutputs({ files, test, binary }: OutputsInput): Promise<string> {
  const hash = createHash('sha256').update(JSON.stringify([test, binary, files.map(({ name }) => name)]));
  for (const { path } of files) for await (const chunk of createReadStream(path)) hash.update(chunk);
  return hash.digest('hex');
}
