import { z } from 'zod';
import { PHASES } from '../contests/phases.ts';
import { scoreField, timeField } from '../fields.ts';
import { memberView } from './members.ts';
import { scaleView } from './scale.ts';

/** An assignment is in the first of these that any of its problems is in. */
export const GRADE_STATES = ['judge-error', 'judging', 'no-scale', 'graded', 'too-late', 'nothing-sent'] as const;

export const assignmentView = z.object({
  id: z.number(),
  slug: z.string().describe('It is also the slug of a contest.'),
  group: z.string(),
  title: z.string(),
  description: z.string(),
  phase: z.enum(PHASES),
  startsAt: timeField,
  dueAt: timeField,
  endsAt: timeField.describe('The last moment for late work. Where none is taken, the deadline.'),
  latePercent: z.number(),
  languages: z.array(z.string()).describe('The ids of those that it allows. Empty for all.'),
  outdated: z
    .boolean()
    .describe('A problem has had new tests since it ended. More time for anyone rejudges all on those.'),
  problems: z
    .array(z.object({ slug: z.string(), title: z.string(), scale: scaleView.nullable().describe('For a challenge.') }))
    .describe('Empty for a pupil until the start.'),
});

const graded = z.object({
  state: z.enum(GRADE_STATES),
  grade: scoreField.nullable().describe('From 0 to 100, after the penalty. Null with nothing sent, or with no scale.'),
  daysLate: z.number().describe('Of the work that gave the grade.'),
});

const problemGrade = graded.extend({
  score: scoreField.nullable().describe('The points or the total that gave the grade.'),
  submissionId: z.number().nullable(),
});

const assignmentGrade = graded.extend({
  dueAt: timeField.describe('The deadline that holds for this pupil.'),
  endsAt: timeField,
  extended: z.boolean(),
  unranked: z.boolean().describe('The grade is then 0, whatever the problems earned.'),
  problems: z.array(problemGrade).describe("In the order of the assignment's problems."),
});

const pupilGrades = memberView.extend({
  enrolled: z.boolean().describe('False for someone who has left the group, and had work in it.'),
  grades: z.array(assignmentGrade).describe('In the order of `assignments`.'),
  average: scoreField.nullable().describe('Of the assignments that are past their deadline. Nothing sent counts as 0.'),
});

export const gradebookView = z.object({ assignments: z.array(assignmentView), pupils: z.array(pupilGrades) });

export type AssignmentView = z.infer<typeof assignmentView>;
export type ProblemGrade = z.infer<typeof problemGrade>;
export type AssignmentGrade = z.infer<typeof assignmentGrade>;
export type PupilGrades = z.infer<typeof pupilGrades>;
export type Gradebook = z.infer<typeof gradebookView>;
