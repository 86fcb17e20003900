export const VERDICTS = ['AC', 'WA', 'TLE', 'MLE', 'OLE', 'RE', 'CE', 'JE'] as const;

/** `JE` is the judge's or the checker's fault, and never counts against the contestant. */
export type Verdict = (typeof VERDICTS)[number];

export const VERDICT_NAMES: Record<Verdict, string> = {
  AC: 'Accepted',
  WA: 'Wrong answer',
  TLE: 'Time limit exceeded',
  MLE: 'Memory limit exceeded',
  OLE: 'Output limit exceeded',
  RE: 'Runtime error',
  CE: 'Compile error',
  JE: 'Judge error',
};

/** Said in place of "Accepted" where `isPartlyRight` holds. It is no verdict: the stored one stays `AC`. */
export const PARTLY_RIGHT = 'Partly right';
