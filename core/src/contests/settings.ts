import type { Contest } from '@podium/prisma';
import { z } from 'zod';
import { slugField, textField } from '../fields.ts';
import { languagesField } from '../problems/languages-field.ts';
import { Refusal } from '../refusal.ts';

export const instantField = z.iso
  .datetime({ offset: true })
  .refine((text) => /^(19[7-9]|[2-8]\d\d)\d/.test(text), 'must be a time from 1970 on');

export const contestInput = z.object({
  slug: slugField,
  title: textField(1, 200),
  description: textField(0, 50_000).default('').describe('Markdown.'),
  rule: z.enum(['icpc', 'ioi', 'challenge']),
  entry: z.enum(['open', 'invited']).default('open'),
  startsAt: instantField,
  endsAt: instantField.describe('Moving the end of a published contest into the future reopens it.'),
  freezesAt: instantField
    .nullable()
    .default(null)
    .describe('Later results stay off the scoreboard until it is published.'),
  submitWaitSeconds: z.coerce
    .number()
    .int()
    .min(0)
    .max(86_400)
    .default(0)
    .describe('Between submissions to one problem.'),
  penaltyMinutes: z.coerce.number().int().min(0).max(10_000).default(20).describe('Under ICPC rules.'),
  finalChoice: z.enum(['best', 'last', 'last_positive']).default('last').describe('What the final run judges.'),
  hidesProblems: z
    .boolean()
    .optional()
    .describe(
      'Hides its problems until the start, and opens them when it is published. By default as before, or true.',
    ),
  languages: languagesField
    .optional()
    .describe('The ids of those that it allows; empty for all. By default as before, or all.'),
  windowMinutes: z.coerce
    .number()
    .int()
    .min(1)
    .max(525_600)
    .nullable()
    .optional()
    .describe('Each entrant starts when it likes, and then has this long. By default as before, or null.'),
  sharesRanks: z.boolean().optional().describe('Entrants that tie have one rank. By default as before, or false.'),
  allowsVirtual: z
    .boolean()
    .optional()
    .describe('Once published, it can be sat again by those who missed it. By default as before, or true.'),
  problems: z.array(slugField).min(1, 'must name at least one problem').max(52),
});

export type ContestInput = z.infer<typeof contestInput>;

export type ContestFields = Omit<
  Contest,
  'id' | 'ownerId' | 'finalRunAt' | 'publishedAt' | 'groupId' | 'dueAt' | 'latePercent'
>;

/** The form has no fractions of a second, so a time that differs from the stored one by no more is unchanged. */
function timeFrom(text: string, old?: Date | null): Date {
  const time = new Date(text);
  return old && old.getTime() - old.getUTCMilliseconds() === time.getTime() ? old : time;
}

/** The columns that the input asks for, or a refusal if its times make no sense. */
export function fieldsOf({ problems: _, ...input }: ContestInput, old?: Contest): ContestFields {
  const [startsAt, endsAt] = [timeFrom(input.startsAt, old?.startsAt), timeFrom(input.endsAt, old?.endsAt)];
  const freezesAt = input.freezesAt === null ? null : timeFrom(input.freezesAt, old?.freezesAt);
  if (endsAt <= startsAt) throw new Refusal('invalid', 'The contest must end after it starts.');
  if (freezesAt && input.rule === 'challenge') {
    throw new Refusal('invalid', 'A challenge contest has no freeze: its final tests are kept for the end instead.');
  }
  if (freezesAt && (freezesAt < startsAt || freezesAt > endsAt)) {
    throw new Refusal('invalid', 'The freeze must fall between the start and the end.');
  }
  return {
    ...input,
    startsAt,
    endsAt,
    freezesAt,
    hidesProblems: input.hidesProblems ?? old?.hidesProblems ?? true,
    languages: input.languages ?? old?.languages ?? [],
    windowMinutes: input.windowMinutes === undefined ? (old?.windowMinutes ?? null) : input.windowMinutes,
    sharesRanks: input.sharesRanks ?? old?.sharesRanks ?? false,
    allowsVirtual: input.allowsVirtual ?? old?.allowsVirtual ?? true,
  };
}
