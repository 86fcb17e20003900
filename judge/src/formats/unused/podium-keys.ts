import type { Recipe } from '../../model/package.ts';
import type { Checker } from '../../model/test-set.ts';
import { type CheckerSettings, PODIUM_YAML, type PodiumSettings } from '../podium-yaml.ts';
import type { PackageSource } from '../source.ts';
import type { Unused } from './unused.ts';

function noteCheckerKeys(unused: Unused, key: string, settings: CheckerSettings, { kind }: Checker): void {
  const isProgram = kind === 'programs' || kind === 'interactive';
  for (const own of isProgram ? (['compare'] as const) : (['scale', 'convention'] as const)) {
    if (settings[own]) unused.key(PODIUM_YAML, `${key}.${own}`, `the checker is ${isProgram ? 'a' : 'no'} program`);
  }
}

function noteChallengeKeys(unused: Unused, settings: PodiumSettings): void {
  // The other values of these keys say what an exact problem does anyway.
  const reason = 'the problem is not a challenge';
  if (settings.on_failure === 'reject') unused.key(PODIUM_YAML, 'on_failure', reason);
  unused.keys(PODIUM_YAML, settings, ['aggregate', 'final_run'], reason);
}

/** The keys of podium.yaml that have nothing to act on in this package. `opened` holds the files that were read. */
export function notePodiumKeys({ tree, settings, unused }: PackageSource, recipe: Recipe, opened: Set<string>): void {
  const { checker, jury, scoring } = recipe;
  noteCheckerKeys(unused, 'checker', settings.checker ?? {}, checker);
  if (checker.kind !== 'interactive') {
    unused.keys(PODIUM_YAML, settings, ['after_interaction'], 'the problem is not interactive');
  } else if (checker.after) {
    noteCheckerKeys(unused, 'after_interaction', settings.after_interaction ?? {}, checker.after);
  }
  if (jury.validators.length === 0) unused.keys(PODIUM_YAML, settings, ['validators'], 'there is no input validator');
  if (scoring.kind === 'exact') noteChallengeKeys(unused, settings);
  for (const path of Object.keys(settings.programs ?? {})) {
    const isRead = [path, ...tree.filesIn(path)].some((file) => opened.has(file));
    if (!isRead) unused.key(PODIUM_YAML, `programs.${path}`, 'no program that is used has that path');
  }
}
