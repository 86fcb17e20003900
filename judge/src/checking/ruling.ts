import type { ScoreScale, TestCase } from '../model/test-set.ts';
import type { Content, FileContent } from '../sandbox/content.ts';

/** What a checker made of one output, in the one form that every convention is read into. */
export interface Ruling {
  verdict: 'AC' | 'WA' | 'JE';
  /** As the checker wrote it: it may not even be a number. */
  score?: string | null;
  scale?: ScoreScale;
  /** Written for the contestant. */
  message?: string;
  /** May quote the answer. */
  juryMessage?: string;
}

/** One output to be checked. */
export interface Subject {
  test: TestCase;
  input: FileContent;
  answer: FileContent;
  output: Content;
  /** The submission, which one convention shows to its checker. */
  source?: Buffer;
}

export function fault(juryMessage: string): Ruling {
  return { verdict: 'JE', juryMessage };
}
