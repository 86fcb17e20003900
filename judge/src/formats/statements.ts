import { posix } from 'node:path';
import type { BlobContent, BlobRef } from '../files/blob-store.ts';
import { PDF_NAME, type Statement } from '../model/statement.ts';
import type { LatexInput, LatexOutput } from './latex/convert.ts';
import type { Picture } from './latex/files.ts';
import type { PackageSource } from './source.ts';

/** A file name in Markdown or HTML lies between characters such as these. */
const WORD_BREAK = /[\s"'()<>=?#]+/;

function filesBelow({ tree }: PackageSource, folder: string): [name: string, path: string][] {
  return tree.filesIn(folder).map((path) => [folder === '' ? path : path.slice(folder.length + 1), path]);
}

async function storeAll({ tree, store }: PackageSource, files: string[][]): Promise<Record<string, BlobRef>> {
  const stored: [string, BlobRef][] = [];
  for (const [name, path] of files) stored.push([name, await store.put(tree.file(path).open())]);
  return Object.fromEntries(stored);
}

/** Tells whether the text links to, or shows, a file. */
export function linkTest(text: string): (name: string) => boolean {
  const links = [...text.matchAll(/(?:\]\(|\]:|\b(?:src|href)\s*=)\s*(?:"([^"]*)"|'([^']*)'|<([^<>]*)>|([^\s)>]+))/gi)];
  const targets = links.map((link) => link.slice(1).join('').replace(/^\.\//, ''));
  const all = new Set([...targets, ...targets.map((target) => target.split(WORD_BREAK)[0])]);
  return (name: string): boolean => all.has(name) || all.has(encodeURI(name));
}

/** Only the files that the text uses are published: a statement's folder often holds the editorial too. */
export async function textStatement(
  source: PackageSource,
  format: 'markdown' | 'html',
  text: string,
  folder: string,
): Promise<Statement> {
  const isLinked = linkTest(text);
  const used = filesBelow(source, folder).filter(([name]) => isLinked(name));
  return { format, text, files: await storeAll(source, used) };
}

async function convert(input: LatexInput): Promise<LatexOutput> {
  // The converter is large, and most runs never need it.
  const { convertLatex } = await import('./latex/convert.ts');
  return convertLatex(input);
}

async function pictureContent({ tree }: PackageSource, { path, page }: Picture): Promise<BlobContent | null> {
  if (page === undefined) return tree.file(path).open();
  const { drawPdfPage } = await import('./latex/pdf-picture.ts');
  return drawPdfPage(await tree.bytes(path), page);
}

export async function latexStatement(source: PackageSource, latex: string, folder: string): Promise<Statement> {
  const input: LatexInput = { text: latex, folder, paths: source.tree.paths(), texts: {} };
  let output = await convert(input);
  while (output.wanted.length > 0) {
    for (const path of output.wanted) input.texts[path] = await source.tree.text(path);
    output = await convert(input);
  }
  source.warnings.push(...output.warnings);
  const statement = await textStatement(source, 'html', output.html, folder);
  for (const picture of output.pictures) {
    const content = await pictureContent(source, picture);
    if (content) statement.files[picture.name] = await source.store.put(content);
    else source.warnings.push(`The statement shows page ${picture.page} of ${picture.path}, which cannot be drawn.`);
  }
  return statement;
}

/** The name that a LaTeX statement gives its problem, as plain text. */
export async function latexTitle(latex: string): Promise<string | undefined> {
  return (await convert({ text: latex, folder: '', paths: [], texts: {} })).title;
}

/** The statement in a Markdown, LaTeX, HTML, PDF or plain text file, with pictures from `folder`. */
export async function readStatement(
  source: PackageSource,
  path: string | undefined,
  folder: string,
): Promise<Statement> {
  if (path === undefined) {
    source.warnings.push('The package has no statement.');
    return { format: 'markdown', text: '', files: {} };
  }
  const ending = posix.extname(path).toLowerCase();
  if (ending === '.pdf') return { format: 'pdf', text: '', files: await storeAll(source, [[PDF_NAME, path]]) };
  const text = await source.tree.text(path);
  if (ending === '.tex') return latexStatement(source, text, folder);
  if (ending === '.txt') return { format: 'markdown', text: codeBlock('markdown', text), files: {} };
  if (ending === '.md') return textStatement(source, 'markdown', text, folder);
  return textStatement(source, 'html', /<body[^<>]*>(.*?)(?:<\/body>|$)/is.exec(text)?.[1] ?? text, folder);
}

export async function addAttachments(source: PackageSource, statement: Statement, folder: string): Promise<void> {
  statement.files = { ...(await storeAll(source, filesBelow(source, folder))), ...statement.files };
}

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function codeBlock(format: 'markdown' | 'html', text: string): string {
  if (format === 'html') return `<pre><code>${escapeHtml(text)}</code></pre>\n`;
  const longestRun = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = '`'.repeat(longestRun + 1);
  return `${fence}text\n${text.trimEnd()}\n${fence}\n`;
}
