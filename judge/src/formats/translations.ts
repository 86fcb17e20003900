/** Gathers a package's statements, in whatever format it is, into one with translations. */
import { buffer } from 'node:stream/consumers';
import { InputError } from '../model/errors.ts';
import { englishName, languageTag } from '../model/human-languages.ts';
import { type Statement, type Translation, UNKNOWN_LANGUAGE } from '../model/statement.ts';
import { PODIUM_YAML } from './podium-yaml.ts';
import type { PackageSource } from './source.ts';
import { readStatement } from './statements.ts';

/** One statement that a package holds. */
export interface Candidate {
  /** Its file or folder. */
  path: string;
  /** Its language as the package writes it, if the package does. */
  label: string | undefined;
  read(source: PackageSource, language: string): Promise<Statement>;
}

type Labelled = Candidate & { language: string };

async function areSame({ tree }: PackageSource, a: string, b: string): Promise<boolean> {
  if (!tree.has(a) || !tree.has(b) || tree.file(a).size !== tree.file(b).size) return false;
  const [first, second] = await Promise.all([a, b].map((path) => buffer(tree.file(path).open())));
  return first.equals(second);
}

/** A statement with no label is in the language of its labelled copy, or else in the one that is assumed. */
async function withLanguages(source: PackageSource, candidates: Candidate[], assumed: string): Promise<Labelled[]> {
  const labelled: Labelled[] = [];
  for (const candidate of candidates) {
    let { label } = candidate;
    for (const other of candidates) {
      if (label === undefined && other.label && (await areSame(source, candidate.path, other.path)))
        label = other.label;
    }
    labelled.push({
      ...candidate,
      label,
      language: label === undefined ? assumed : (languageTag(label) ?? UNKNOWN_LANGUAGE),
    });
  }
  return labelled;
}

/** The best statement of each language, the default first. Only the default's language may be unknown. */
function choose({ settings, unused }: PackageSource, all: Labelled[]): Labelled[] {
  const wanted = settings.default_language;
  // A file such as problem.solution.md is no statement, unless there is no other.
  const plausible = all.filter(({ label, language }) => label === undefined || language !== UNKNOWN_LANGUAGE);
  const main = all.find(({ language }) => language === wanted) ?? plausible[0] ?? all[0];
  if (wanted && main?.language !== wanted) unused.key(PODIUM_YAML, 'default_language', `no statement is in ${wanted}`);
  const chosen = new Map(main ? [[main.language, main]] : []);
  for (const candidate of all.filter((one) => one !== main)) {
    const { path, label, language } = candidate;
    const rival = chosen.get(language);
    if (label !== undefined && language === UNKNOWN_LANGUAGE) {
      unused.file(path, `"${label}" is not the code or the English name of a language`);
    } else if (!rival && language === UNKNOWN_LANGUAGE) {
      unused.file(path, 'the name does not say what language the statement is in');
    } else if (!rival) {
      chosen.set(language, candidate);
    } else if ((label === undefined) !== (rival.label === undefined) && !path.endsWith('.pdf')) {
      unused.file(path, `${rival.path} is taken as the statement in ${englishName(language)}`);
    }
  }
  return [...chosen.values()];
}

/** Its warnings say which language they are about, where there are several. */
async function readVersion(source: PackageSource, version: Labelled, isAlone: boolean): Promise<Translation> {
  const { language } = version;
  const warnings: string[] = [];
  const statement = await version.read({ ...source, warnings }, language);
  source.warnings.push(...warnings.map((warning) => (isAlone ? warning : `${englishName(language)}: ${warning}`)));
  return { ...statement, language };
}

/**
 * `candidates` are in the order of preference, and `assumed` is the language of one with no label. A statement that
 * cannot be converted is a warning, unless none can be.
 */
export async function readStatements(
  source: PackageSource,
  candidates: Candidate[],
  assumed = UNKNOWN_LANGUAGE,
): Promise<Statement> {
  const wanted = source.settings.default_language;
  const namesUnlabelled =
    wanted &&
    (languageTag(wanted) ?? UNKNOWN_LANGUAGE) === wanted &&
    !candidates.some(({ label = '' }) => languageTag(label) === wanted);
  const chosen = choose(source, await withLanguages(source, candidates, namesUnlabelled ? wanted : assumed));
  if (chosen.length === 0) return readStatement(source, undefined, '');
  const versions: Translation[] = [];
  const failures: InputError[] = [];
  for (const version of chosen) {
    try {
      versions.push(await readVersion(source, version, chosen.length === 1));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      failures.push(error);
      source.warnings.push(
        `The statement in ${englishName(version.language)}, ${version.path}, is left out. ${error.message}`,
      );
    }
  }
  if (versions.length === 0) throw failures[0];
  const [{ language, ...main }, ...translations] = versions;
  translations.sort((a, b) => a.language.localeCompare(b.language, 'en'));
  return {
    ...main,
    ...(language !== UNKNOWN_LANGUAGE && { language }),
    ...(translations.length > 0 && { translations }),
  };
}

/** Drops the titles that add nothing to the problem's own. */
export function dropRepeatedTitles(statement: Statement, title: string): void {
  for (const version of [statement, ...(statement.translations ?? [])]) {
    if (!version.title || version.title === title || !statement.translations) delete version.title;
  }
}
