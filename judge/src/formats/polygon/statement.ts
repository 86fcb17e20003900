import { posix } from 'node:path';
import { z } from 'zod';
import { InputError } from '../../model/errors.ts';
import type { Statement } from '../../model/statement.ts';
import { parseSettings } from '../settings.ts';
import type { PackageSource } from '../source.ts';
import { latexStatement, readStatement } from '../statements.ts';
import type { PolygonProblem } from './problem-xml.ts';

const SECTIONS = {
  legend: '',
  input: 'Input',
  output: 'Output',
  interaction: 'Interaction',
  scoring: 'Scoring',
  notes: 'Notes',
};
const ENDINGS = ['.tex', '.html', '.pdf'];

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
  const properties = await readProperties(source, `statements/${language}/problem-properties.json`);
  let latex = '';
  for (const [name, heading] of Object.entries(SECTIONS)) {
    const path = `statement-sections/${language}/${name}.tex`;
    const text = source.tree.has(path) ? await source.tree.text(path) : properties[name];
    if (typeof text === 'string' && text.trim() !== '') latex += `${heading && `\\section{${heading}}`}\n\n${text}\n\n`;
  }
  return latex.replaceAll('\r\n', '\n');
}

async function readText(source: PackageSource, { statements }: PolygonProblem, language: string): Promise<Statement> {
  const { tree } = source;
  const sections = await joinSections(source, language);
  const folder = [`statement-sections/${language}`, `statements/${language}`].find((path) => tree.hasFolder(path));
  if (sections !== '' && folder) return latexStatement(source, sections, folder);
  const paths = statements.filter((one) => one.language === language && tree.has(one.path)).map(({ path }) => path);
  const path = ENDINGS.flatMap((ending) => paths.filter((candidate) => candidate.endsWith(ending)))[0];
  const statement = await readStatement(source, path, posix.dirname(path ?? ''));
  // Polygon's pages put maths between three dollar signs, and displayed maths between six.
  return { ...statement, text: statement.text.replaceAll('$$$', '$') };
}

export async function readPolygonStatement(
  source: PackageSource,
  problem: PolygonProblem,
  language: string,
): Promise<Statement> {
  const statement = await readText(source, problem, language);
  for (const { path } of problem.files.attachments.filter((file) => source.tree.has(file.path))) {
    statement.files[posix.basename(path)] = await source.store.put(source.tree.file(path).open());
  }
  return statement;
}
