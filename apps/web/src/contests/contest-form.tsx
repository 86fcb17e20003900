import { type ContestInput, type ContestView, contestInput, isAdmin, valid } from '@podium/core';
import type { VNode } from 'preact';
import { z } from 'zod';
import { chosenLanguages, FoldedLanguageChoices } from '../admin/language-choices.tsx';
import { Button, Form, Input, instantIn, Select, TextArea, TimeInput, usePage } from '../ui/index.ts';
import { FINAL_CHOICES } from './contest-facts.tsx';

const RULES = [
  ['challenge', 'Challenge: provisional scores, then a final run'],
  ['icpc', 'ICPC: problems solved, then penalty time'],
  ['ioi', 'IOI: the best of each subtask'],
] as const;

const ENTRIES = [
  ['open', 'Open to all'],
  ['invited', 'By invitation'],
] as const;

const PROBLEM_ACCESS = [
  ['hidden', 'Hidden until the start, and opened to all with the results'],
  ['unchanged', 'As they are now, and open for practice'],
] as const;

/** An organiser's contest can hide only their own problems. */
const HIDDEN_IF_MINE = ['', 'Hidden until the start if they are all mine, or else as they are now'] as const;

const TIES = [
  ['no', 'Go to the earlier submission'],
  ['yes', 'Share a rank'],
] as const;

const VIRTUAL = [
  ['yes', 'Allowed once the results are published'],
  ['no', 'Not allowed'],
] as const;

/** Only the languages may be sent more than once. */
export const contestFields = z.object({ languages: chosenLanguages }).catchall(z.string());

export function contestFrom({ languages, ...rest }: z.infer<typeof contestFields>): ContestInput {
  const fields: Record<string, string> = rest;
  const instant = (name: string): string | null => instantIn(fields, name);
  const flag = (name: string): boolean | undefined => (fields[name] === undefined ? undefined : fields[name] === 'yes');
  return valid(contestInput, {
    ...fields,
    languages,
    startsAt: instant('startsAt'),
    endsAt: instant('endsAt'),
    freezesAt: fields.rule === 'challenge' ? null : instant('freezesAt'),
    hidesProblems: fields.problemAccess ? fields.problemAccess === 'hidden' : undefined,
    windowMinutes: fields.windowMinutes === '' ? null : fields.windowMinutes,
    sharesRanks: flag('sharesRanks'),
    allowsVirtual: flag('allowsVirtual'),
    problems: fields.problems?.match(/[^\s,]+/g) ?? [],
  });
}

interface ContestFormProps {
  action: string;
  contest?: ContestView;
  /** The slugs that there are to choose from. */
  available: string[];
}

function RareSettings({ contest }: Pick<ContestFormProps, 'contest'>): VNode {
  const { windowMinutes = null, sharesRanks = false, allowsVirtual = true } = contest ?? {};
  const isInUse = windowMinutes !== null || sharesRanks || !allowsVirtual;
  const { refused } = usePage();
  return (
    <details class="folded" open={isInUse || Boolean(refused?.fields.windowMinutes)}>
      <summary>Own windows, ties and virtual entry</summary>
      <div class="field-row">
        <Input
          label="Each entrant's window (minutes)"
          name="windowMinutes"
          type="number"
          min={1}
          value={windowMinutes ?? ''}
          hint="Each starts when they like, and has this long. Empty: all start together."
        />
        <Select label="Ties" name="sharesRanks" options={TIES} value={sharesRanks ? 'yes' : 'no'} />
        <Select
          label="Sitting it later, virtually"
          name="allowsVirtual"
          options={VIRTUAL}
          value={allowsVirtual ? 'yes' : 'no'}
        />
      </div>
    </details>
  );
}

export function ContestForm({ action, contest, available }: ContestFormProps): VNode {
  const problems = contest?.lineup?.join(' ');
  const { viewer } = usePage();
  const accessOptions = contest || isAdmin(viewer) ? PROBLEM_ACCESS : [HIDDEN_IF_MINE, ...PROBLEM_ACCESS];
  return (
    <Form action={action}>
      <div class="field-row">
        <Input label="Title" name="title" required value={contest?.title} />
        <Input label="Slug" name="slug" required value={contest?.slug} hint="The name in its address." />
      </div>
      <div class="field-row">
        <Select label="Rules" name="rule" options={RULES} value={contest?.rule} />
        <Select label="Entry" name="entry" options={ENTRIES} value={contest?.entry} />
      </div>
      <div class="field-row">
        <TimeInput label="Start" name="startsAt" value={contest?.startsAt} required />
        <TimeInput label="End" name="endsAt" value={contest?.endsAt} required />
        <Input
          label="Seconds between submissions"
          name="submitWaitSeconds"
          type="number"
          min={0}
          value={contest?.submitWaitSeconds ?? 0}
          hint="To one problem."
        />
      </div>
      <div class="field-row for-challenge">
        <Select
          label="The submission for the final run"
          name="finalChoice"
          options={Object.entries(FINAL_CHOICES)}
          value={contest?.finalChoice}
        />
      </div>
      <div class="field-row not-for-challenge">
        <TimeInput label="Freeze (optional)" name="freezesAt" value={contest?.freezesAt} />
        <Input
          label="ICPC penalty (minutes)"
          name="penaltyMinutes"
          type="number"
          min={0}
          value={contest?.penaltyMinutes ?? 20}
        />
      </div>
      <Input
        label="Problems"
        name="problems"
        required
        value={problems}
        hint={`Their slugs, in order. There are: ${available.join(', ')}.`}
      />
      <Select
        label="Outside the contest, its problems are"
        name="problemAccess"
        options={accessOptions}
        value={contest && (contest.hidesProblems ? 'hidden' : 'unchanged')}
      />
      <FoldedLanguageChoices chosen={contest?.languages ?? []} />
      <RareSettings contest={contest} />
      <TextArea
        label="Description"
        name="description"
        value={contest?.description}
        hint="Markdown. Anyone can read it, before the start too."
      />
      <Button>{contest ? 'Save' : 'Create'}</Button>
    </Form>
  );
}
