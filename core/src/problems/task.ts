/** What is submitted to a test set: its kind of task, its languages, and the files that are built with a solution. */

import type { Recipe } from '@podium/judge';
import { z } from 'zod';
import type { Core } from '../core.ts';
import { requireSetManager } from '../test-sets/owner.ts';
import { carriedFrom, saveDraft } from '../test-sets/revise.ts';
import { findPrepared, findTestSet, rulesOf } from '../test-sets/stored.ts';
import type { Viewer } from '../viewer.ts';
import { languagesField } from './languages-field.ts';

export const taskView = z.object({
  kind: z.string().describe('In words.'),
  languages: z.array(z.string()).describe('The ids of those that it allows. Empty for all.'),
  harnesses: z
    .array(z.object({ language: z.string(), files: z.array(z.string()) }))
    .describe("The jury's files that are built with each solution. `default` is any other language."),
});

export type TaskView = z.infer<typeof taskView>;

export const languagesInput = z.object({ languages: languagesField });

function processes(count: number): string {
  return count === 1 ? 'one process' : `${count} processes`;
}

function describeKind({ task, checker, harnesses = {} }: Recipe): string {
  const isInteractive = checker.kind === 'interactive';
  switch (task?.kind) {
    case undefined:
      if (isInteractive) return 'Interactive';
      return Object.keys(harnesses).length > 0 ? "Batch, built with the jury's files" : 'Batch';
    case 'outputs':
      return 'Output only';
    case 'passes': {
      const passes = `${task.rules === 'polygon' ? '' : 'up to '}${task.passes} passes`;
      return `${isInteractive ? 'Interactive' : 'Batch'}, in ${passes}`;
    }
    case 'two-steps':
      return 'Two steps';
    case 'communication':
      return `Communication, with ${processes(task.processes)}`;
    case 'controller':
      return `Communication, with a controller that starts up to ${processes(task.processes)}`;
  }
}

export async function getTask(core: Core, viewer: Viewer, testSetId: number): Promise<TaskView> {
  await requireSetManager(core.db, viewer, testSetId);
  const rules = await rulesOf(core, await findTestSet(core.db, testSetId));
  const harnesses = Object.entries(rules.harnesses ?? {}).map(([language, { files, before, after }]) => {
    const texts = [before && '(text before the solution)', after && '(text after the solution)'];
    return { language, files: [...Object.keys(files).sort(), ...texts.flatMap((text) => text ?? [])] };
  });
  return { kind: describeKind(rules), languages: rules.languages ?? [], harnesses };
}

/** A draft that allows only these languages; with none, all of them. */
export async function chooseLanguages(
  core: Core,
  viewer: Viewer,
  testSetId: number,
  { languages }: z.infer<typeof languagesInput>,
): Promise<{ id: number }> {
  const manager = await requireSetManager(core.db, viewer, testSetId);
  const { set, testSet } = await findPrepared(core, testSetId);
  const recipe = { ...testSet, languages: languages.length > 0 ? languages : null };
  const draft = { ...carriedFrom(set), recipe, prepared: true };
  return saveDraft(core, manager, set.problemId, "chose a test set's languages", draft, set);
}
