import { languageTag, type Statement, UNKNOWN_LANGUAGE } from '@podium/judge';
import { z } from 'zod';
import { type Database, fromJson } from '../database.ts';

/** The language of a statement, in any of the ways that a package may write it. */
export const languageField = z
  .string()
  .transform((text) => (text === UNKNOWN_LANGUAGE ? text : (languageTag(text) ?? '')))
  .refine((tag) => tag !== '', 'must be the code of a language, such as sv or pt-BR');

export async function loadStatement(db: Database, id: number): Promise<Statement> {
  const { statement } = await db.problem.findUniqueOrThrow({ where: { id }, select: { statement: true } });
  return fromJson<Statement>(statement);
}
