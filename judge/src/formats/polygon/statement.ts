import { posix } from 'node:path';
import { z } from 'zod';
import { InputError } from '../../model/errors.ts';
import type { Statement } from '../../model/statement.ts';
import { readLatexEditorial } from '../hints.ts';
import { parseSettings } from '../settings.ts';
import type { PackageSource } from '../source.ts';
import { latexStatement, readStatement } from '../statements.ts';
import { type Candidate, readStatements } from '../translations.ts';
import { type PolygonProblem, PROBLEM_XML } from './problem-xml.ts';

const SECTIONS = {
  legend: '',
  input: 'Input',
  output: 'Output',
  interaction: 'Interaction',
  scoring: 'Scoring',
  notes: 'Notes',
};
const ENDINGS = ['.tex', '.html', '.pdf'];

function propertiesPath(language: string): string {
  return `statements/${language}/problem-properties.json`;
}

async function readProperties({ tree }: PackageSource, path: string): Promise<Record<string, unknown>> {
  if (!tree.has(path)) return {};
  try {
    return parseSettings(path, z.record(z.string(), z.unknown()), JSON.parse(await tree.text(path)));
  } catch (error) {
    throw error instanceof SyntaxError ? new InputError(`${path} is not valid JSON.`) : error;
  }
}

/** The parts that the author wrote, without the limits and samples that Polygon's own documents add. */
async function joinSections(source: PackageSource, language: string): Promise<string> {
  const properties = await readProperties(source, propertiesPath(language));
  let latex = '';
  for (const [name, heading] of Object.entries(SECTIONS)) {
    const path = `statement-sections/${language}/${name}.tex`;
    const text = source.tree.has(path) ? await source.tree.text(path) : properties[name];
    if (typeof text === 'string' && text.trim() !== '') latex += `${heading && `\\section{${heading}}`}\n\n${text}\n\n`;
  }
  return latex.replaceAll('\r\n', '\n');
}

function folderOf({ tree }: PackageSource, language: string): string | undefined {
  return [`statement-sections/${language}`, `statements/${language}`].find((path) => tree.hasFolder(path));
}

/** The whole documents of a language, the one that reads best on a page first. */
function documentsOf({ tree }: PackageSource, { statements }: PolygonProblem, language: string): string[] {
  const paths = statements.filter((one) => one.language === language && tree.has(one.path)).map(({ path }) => path);
  return ENDINGS.flatMap((ending) => paths.filter((path) => path.endsWith(ending)));
}

async function readText(source: PackageSource, problem: PolygonProblem, language: string): Promise<Statement> {
  const sections = await joinSections(source, language);
  const folder = folderOf(source, language);
  if (sections !== '' && folder) return latexStatement(source, sections, folder);
  const [path] = documentsOf(source, problem, language);
  const statement = await readStatement(source, path, posix.dirname(path ?? ''));
  // Polygon's pages put maths between three dollar signs, and displayed maths between six.
  return path?.endsWith('.html') ? { ...statement, text: statement.text.replaceAll('$$$', '$') } : statement;
}

/** English first, then in the order of problem.xml. */
export function languagesOf({ tree }: PackageSource, { statements, names }: PolygonProblem): string[] {
  const listed = [...statements, ...names].map(({ language }) => language);
  const all = [
    ...listed,
    ...tree
      .children('statement-sections')
      .filter((path) => tree.hasFolder(path))
      .map((path) => posix.basename(path)),
  ];
  return [...new Set([...all.filter((language) => language === 'english'), ...all])];
}

/** In the first language that has one. */
export async function readTutorial(source: PackageSource, problem: PolygonProblem): Promise<string | undefined> {
  const { tree } = source;
  for (const language of languagesOf(source, problem)) {
    const [own, properties] = [`statement-sections/${language}/tutorial.tex`, propertiesPath(language)];
    // The reading of the statement reports properties that are faulty.
    const { tutorial } = await readProperties(source, properties).catch(() => ({ tutorial: '' }));
    const text = tree.has(own) ? await tree.text(own) : tutorial;
    if (typeof text !== 'string' || text.trim() === '') continue;
    return readLatexEditorial(
      source,
      tree.has(own) ? own : `The tutorial in ${properties}`,
      text.replaceAll('\r\n', '\n'),
    );
  }
  return undefined;
}

export async function readPolygonStatement(source: PackageSource, problem: PolygonProblem): Promise<Statement> {
  const { tree, store, warnings } = source;
  const candidates = languagesOf(source, problem).flatMap((label): Candidate[] => {
    const path = folderOf(source, label) ?? documentsOf(source, problem, label)[0];
    const title = problem.names.find(({ language }) => language === label)?.value;
    const read = async (from: PackageSource): Promise<Statement> => ({
      ...(await readText(from, problem, label)),
      title,
    });
    if (path === undefined && problem.statements.some(({ language }) => language === label)) {
      warnings.push(`${PROBLEM_XML} lists a statement in ${label}, but its files are missing.`);
    }
    return path === undefined ? [] : [{ path, label, read }];
  });
  const statement = await readStatements(source, candidates);
  for (const { path } of problem.files.attachments) {
    if (tree.has(path)) statement.files[posix.basename(path)] = await store.put(tree.file(path).open());
    else warnings.push(`The attachment ${path} is missing.`);
  }
  return statement;
}
