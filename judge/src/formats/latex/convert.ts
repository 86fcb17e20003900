import { posix } from 'node:path';
import { latexToHtml } from './html.ts';

export interface LatexInput {
  text: string;
  /** The folder that names in the text start from. */
  folder: string;
  /** The path of every file in the package. */
  paths: string[];
  /** The text of the files that an earlier conversion `wanted`, by path. */
  texts: Record<string, string>;
}

export interface LatexOutput {
  /** With its maths between dollar signs. */
  html: string;
  /** The problem's name as plain text, if the statement gives it. */
  title?: string;
  warnings: string[];
  /** The paths of files that the text includes and `texts` lacks. Convert again with them. */
  wanted: string[];
}

const IMAGE_ENDINGS = ['', '.png', '.jpg', '.jpeg', '.svg', '.gif', '.pdf'];

export function convertLatex({ text, folder, paths, texts }: LatexInput): LatexOutput {
  const known = new Set(paths);
  const warnings: string[] = [];
  const wanted: string[] = [];
  const findImage = (name: string): string | null => {
    const file = IMAGE_ENDINGS.map((ending) => posix.normalize(name + ending)).find((candidate) =>
      known.has(posix.join(folder, candidate)),
    );
    if (file && !file.startsWith('../')) return file;
    warnings.push(`The statement's picture ${name} is missing.`);
    return null;
  };
  let whole = text;
  for (const [command, name] of text.matchAll(/\\input(?<!%.*)\s*\{([^{}]+)\}/g)) {
    const path = [name, `${name}.tex`].map((file) => posix.join(folder, file)).find((file) => known.has(file));
    if (path && Object.hasOwn(texts, path)) whole = whole.split(command).join(texts[path]);
    else if (path) wanted.push(path);
  }
  const { html, unknown } = latexToHtml(whole, findImage);
  if (unknown.length > 0) warnings.push(`The statement uses LaTeX that is not converted: ${unknown.join(', ')}.`);
  const title = /%+\s*plainproblemname:\s*(.+)/.exec(text) ?? /\\problemname\s*\{(.+)\}/.exec(text);
  return { html, title: title?.[1].trim(), warnings, wanted };
}
