import { convertToHtml } from '@unified-latex/unified-latex-to-hast';
import { getParser } from '@unified-latex/unified-latex-util-parse';
import { InputError } from '../../model/errors.ts';

type Root = ReturnType<ReturnType<typeof getParser>['parse']>;
type Node = Root['content'][number];
type Macro = Extract<Node, { type: 'macro' }>;
type FindImage = (name: string) => string | null;

/** The commands of the ICPC and Polygon styles that take arguments, and the standard ones that the parser lacks. */
const SIGNATURES = {
  problemname: 'm',
  illustration: 'o m m m',
  includegraphics: 's o o m',
  caption: 'o m',
  epigraph: 'm m',
  t: 'm',
  text: 'm',
  exmp: 'm m',
  exmpfile: 'm m',
  cline: 'm',
  multicolumn: 'm m m',
};
const ENVIRONMENT_SIGNATURES = { problem: 'm m m m m', wrapfigure: 'o m m', minipage: 'o m' };

const HEADINGS: Record<string, string> = {
  Input: 'Input',
  InputFile: 'Input',
  Output: 'Output',
  OutputFile: 'Output',
  Interaction: 'Interaction',
  Scoring: 'Scoring',
  Note: 'Note',
  Notes: 'Notes',
};
const SYMBOLS: Record<string, string> = {
  ...Object.fromEntries([...'%&_#{}$ '].map((character) => [character, character])),
  ',': '\u202f',
  ';': ' ',
  quad: '\u2003',
  qquad: '\u2003\u2003',
  dots: '…',
  ldots: '…',
  textbackslash: '\\',
  textasciitilde: '~',
  textless: '<',
  textgreater: '>',
};
/** These only place things on a printed page, or show the samples, which follow every statement anyway. */
const DROPPED = new Set(
  `problemname centering hline cline toprule midrule bottomrule newpage clearpage pagebreak label hfill vfill - / @
  nextsample remainingsamples exmp exmpfile Example Examples setlength indent raggedright usepackage`.split(/\s+/),
);
const RENAMED: Record<string, string> = { t: 'texttt', text: 'textrm', caption: 'emph', textsc: 'textrm' };
const TRANSPARENT = new Set([
  'problem',
  'figure',
  'figure*',
  'wrapfigure',
  'table',
  'minipage',
  'example',
  'flushleft',
]);
const PARAGRAPH: Node = { type: 'parbreak' };

function text(content: string): Node {
  return { type: 'string', content };
}

function macro(name: string, content: Node[]): Node {
  return { type: 'macro', content: name, args: [{ type: 'argument', openMark: '{', closeMark: '}', content }] };
}

function heading(title: string): Node[] {
  return [PARAGRAPH, macro('section', [text(title)]), PARAGRAPH];
}

function plain(nodes: Node[]): string {
  const plainOne = (node: Node): string =>
    node.type === 'group'
      ? plain(node.content)
      : node.type === 'whitespace'
        ? ' '
        : 'content' in node
          ? `${node.content}`
          : '';
  return nodes.map(plainOne).join('').trim();
}

function picture(name: Node[], findImage: FindImage): Node[] {
  const file = findImage(plain(name));
  if (file === null) return [];
  return [macro(file.endsWith('.pdf') ? 'url' : 'includegraphics', [text(file)])];
}

function rewriteMacro(node: Macro, findImage: FindImage): Node[] {
  const name = node.content;
  const [last = [], second = []] = (node.args ?? []).map(({ content }) => content).reverse();
  const inner = (nodes: Node[]): Node[] => rewrite(nodes, findImage);
  if (DROPPED.has(name)) return [];
  // In an element of its own, a dollar sign cannot pair with another into maths.
  if (name === '$') return [macro('mbox', [text('$')])];
  if (Object.hasOwn(SYMBOLS, name)) return [text(SYMBOLS[name])];
  if (Object.hasOwn(HEADINGS, name)) return heading(HEADINGS[name]);
  if (Object.hasOwn(RENAMED, name)) return [macro(RENAMED[name], inner(last))];
  if (name === 'includegraphics') return picture(last, findImage);
  if (name === 'illustration')
    return [PARAGRAPH, ...picture(second, findImage), PARAGRAPH, macro('emph', inner(last)), PARAGRAPH];
  if (name === 'epigraph') return [macro('emph', inner(second)), text(' — '), ...inner(last), PARAGRAPH];
  if (name === 'footnote') return [text(' ('), ...inner(last), text(')')];
  if (name === 'multicolumn') return inner(last);
  if (name === 'em') return [{ type: 'macro', content: 'itshape' }];
  if (name === 'newline') return [{ type: 'macro', content: '\\' }];
  return [{ ...node, args: node.args?.map((argument) => ({ ...argument, content: inner(argument.content) })) }];
}

/** Puts the commands of contest styles in terms that the converter knows. Maths is left as it is. */
function rewrite(nodes: Node[], findImage: FindImage): Node[] {
  return nodes.flatMap((node): Node[] => {
    if (node.type === 'macro') return rewriteMacro(node, findImage);
    if (node.type === 'group') return [{ ...node, content: rewrite(node.content, findImage) }];
    if (node.type !== 'environment') return [node];
    const content = rewrite(node.content, findImage);
    if (Object.hasOwn(HEADINGS, node.env)) return [...heading(HEADINGS[node.env]), ...content, PARAGRAPH];
    return TRANSPARENT.has(node.env) ? [PARAGRAPH, ...content, PARAGRAPH] : [{ ...node, content }];
  });
}

function withSignatures(signatures: Record<string, string>): Record<string, { signature: string }> {
  return Object.fromEntries(Object.entries(signatures).map(([name, signature]) => [name, { signature }]));
}

/** A statement as HTML with its maths between dollar signs, and the commands that had no conversion. */
export function latexToHtml(latex: string, findImage: FindImage): { html: string; unknown: string[] } {
  let html: string;
  try {
    const parser = getParser({
      macros: withSignatures(SIGNATURES),
      environments: withSignatures(ENVIRONMENT_SIGNATURES),
    });
    html = convertToHtml([...rewrite(parser.parse(latex).content, findImage), PARAGRAPH]);
  } catch (error) {
    throw new InputError(`The statement's LaTeX cannot be read: ${(error as Error).message}`);
  }
  const unknown = [...html.matchAll(/<span class="macro macro-([^"]+)">/g)].map(([, name]) => `\\${name}`);
  html = html
    .replace(/<span class="inline-math">([^<]*)<\/span>/g, (_, maths) => `$${maths}$`)
    .replace(/<div class="display-math">([^<]*)<\/div>/g, (_, maths) => `<p>$$${maths}$$</p>`)
    .replace(/<span class="texttt">([^<$]*)<\/span>/g, '<code>$1</code>')
    .replace(/<(\/?)h([345])\b/g, (_, slash, level) => `<${slash}h${level - 1}`)
    .replaceAll(' class="starred"', '')
    .replace(/<p>\s*<\/p>/g, '');
  return { html, unknown: [...new Set(unknown)] };
}
