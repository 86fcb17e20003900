import { PROGRAM_ROLES, type ProgramFiles, problemChanges, Refusal } from '@podium/core';
import { z } from 'zod';
import type { Upload, UploadRule } from '../http/index.ts';

const MAX_PROGRAM_BYTES = 16 * 2 ** 20;

export const ONE_ARCHIVE: UploadRule = { maxBytes: ({ maxUploadBytes }) => maxUploadBytes };

/** Loose tests are counted again, against the site's own limit, when they are read. */
export const MANY_FILES: UploadRule = { ...ONE_ARCHIVE, maxFiles: 100_000 };

export const PROGRAMS: UploadRule = { maxBytes: () => MAX_PROGRAM_BYTES, maxFiles: PROGRAM_ROLES.length };

/** A multipart field is text, from a checkbox and from a script alike. */
export const flagField = z.union([z.boolean(), z.stringbool()]).optional();

/** A form sends a list of one as that one alone. */
export const removedFiles = z.preprocess((names) => [names].flat(), problemChanges.shape.removeFiles).optional();

export const readingOptions = z.object({ binary: flagField.describe('Keeps the tests byte for byte.') });

function isProgram({ field }: Upload): boolean {
  return PROGRAM_ROLES.some((role) => role === field);
}

/** The files that were sent in the fields named for programs. */
export function programsIn(files: Upload[]): ProgramFiles {
  const programs = files.filter(isProgram);
  const large = programs.find(({ size }) => size > MAX_PROGRAM_BYTES);
  if (large) throw new Refusal('too-large', `${large.name} is too large to be the ${large.field}'s source.`);
  return Object.fromEntries(programs.map((file) => [file.field, file]));
}

export function testsIn(files: Upload[]): Upload[] {
  return files.filter((file) => !isProgram(file));
}
