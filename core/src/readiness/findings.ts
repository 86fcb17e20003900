import { z } from 'zod';

export const finding = z.object({
  kind: z.enum([
    'no-worker',
    'no-language',
    'no-entrants',
    'empty-group',
    'no-tests',
    'public-seed',
    'no-solutions',
    'unverified',
    'failed-verification',
    'tight-limit',
    'shared-problem',
  ]),
  problem: z.string().nullable().describe('Its slug. Null for what concerns the whole contest.'),
  testSetId: z.number().nullable().describe('The set to mend, for whoever manages the problem.'),
  cause: z.string(),
});

export type Finding = z.infer<typeof finding>;

/** A finding, before it is known what it is about. */
export type Fault = Pick<Finding, 'kind' | 'cause'>;
