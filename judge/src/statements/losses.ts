/** Finds what a text's HTML holds that will not reach the reader as its author meant it. */
import sanitizeHtml, { type Attributes } from 'sanitize-html';
import { fileAddress } from './addresses.ts';
import type { Faults } from './faults.ts';
import { decodeEntities, proseOf } from './html.ts';
import { sanitise } from './sanitise.ts';
import { SLOT_TAG } from './slots.ts';

/** Elements that only wrap or describe the text, so that it means the same without them. */
const HARMLESS = new Set(
  `html head body meta link title article main header footer aside nav font big nobr wbr label colgroup col o:p`.split(
    ' ',
  ),
);
/** Styles that a statement may refer to, as in "the red cells". Greys are what an editor gives to ordinary text. */
const MEANINGFUL_STYLE =
  /^(?:(?:background-)?color:(?!inherit|initial|transparent|black|white|windowtext|#(\w\w?)\1\1$|rgba?\((\d+),\2,\2\b)|text-decoration[\w-]*:(?:underline|line-through)|font-weight:(?:bold|[6-9]00)|font-style:italic|vertical-align:(?:sub|super)|display:none)/;

/** What other sites and tools add to Markdown. */
const DIALECTS: [name: string, pattern: RegExp][] = [
  ['a block of Luogu or Hydro', /^:{2,9} ?[a-z][\w-]*/gim],
  ['a template’s placeholder', /@\{[\w.]+\}|\{\{ ?[a-z_][^{}\n]*\}\}|\{%[^%\n]*%\}/gi],
  ['a picture or link with a size, a space or a file: address', /!\[[^[\]\n]*\]\([^()\n]*\)?|\]\(file:[^()\n]*\)/g],
  ['Pandoc’s attributes', /^\{ ?(?:[.#][a-z]|width=|height=)[^{}\n]*\}/g],
  ['GitHub’s alert', /^\[![A-Z]+\]/g],
  ['a table', /^(?=.*\|)(?=.*---)[ :|-]+$/gm],
  ['a heading with no blank line after HTML', /(?<=\n)#{1,6} .*/g],
  ['bold type', /(?<![*"']|[\w)](?=\*\*[\w(])|\w (?=\*\* \w))\*\*(?!\*)[^*\n]{0,20}/g],
  ['LaTeX’s quotation marks', /``/g],
  ['a formula with no end', /\$[a-z](?![a-z]).{0,20}/gi],
];
/** The same, where Markdown has already made elements of it. */
const DIALECT_ELEMENTS: [name: string, pattern: RegExp][] = [
  ['Hydro’s embedded media', /@<a href="[^"]*">\w+<\/a>/g],
  ['a dollar sign too many', new RegExp(`\\$(?=<${SLOT_TAG})|(?<=</${SLOT_TAG}>)\\$`, 'g')],
  ['maths in code', /(?<=<code>[^<$]{0,200})\$[a-z](?:[_^][^$\n<]{1,20})?\$/gi],
  ['a diagram', /(?<=<code class="language-)(?:mermaid|graphviz|plantuml|tikz)(?=")/g],
  ['Luogu’s merged cell', /(?<=<td(?: style="[^"]*")?>)\^(?=<\/td>)/g],
];
const LATEX_COMMAND = /(?<![\w:.\\])\\[a-z]{2,}|\\[a-z]{2,}(?=\{)|\$\$(?=\s*$)/gi;

/** What is left of markup, in the text that a reader sees. */
export function findLeftovers(html: string, format: 'markdown' | 'html', faults: Faults): void {
  const search = (text: string, dialects: typeof DIALECTS): void => {
    for (const [name, pattern] of format === 'markdown' ? dialects : []) {
      for (const [found] of text.matchAll(pattern))
        faults.add('dialect', decodeEntities(found.replace(/<[^<>]*>/g, '')), name);
    }
  };
  search(html, DIALECT_ELEMENTS);
  for (const prose of proseOf(html)) {
    for (const [command] of prose.matchAll(LATEX_COMMAND)) faults.add('latex', command);
    search(prose, DIALECTS);
  }
}

/** The sanitiser is asked about each element alone, so that its rules are stated in one place. */
function sanitiseOne(name: string, attributes: Attributes): string {
  const quoted = Object.entries(attributes).map(([key, value]) => ` ${key}="${value.replaceAll('"', '&quot;')}"`);
  return sanitise(`<${name}${quoted.join('')}>`, '.');
}

function checkStyles(name: string, { style = '', color }: Attributes, faults: Faults): void {
  for (const rule of `${style};color:${color ?? 'inherit'}`.toLowerCase().replace(/\s/g, '').split(';')) {
    if (MEANINGFUL_STYLE.test(rule) && !sanitiseOne(name, { style: rule }).includes('style=')) {
      faults.add('element', `the style ${rule}`);
    }
  }
}

/** `files` are the addresses, below `.`, of the files that exist. */
function checkAddress(name: 'img' | 'a', address: string, files: Set<string>, faults: Faults): void {
  const kept = sanitiseOne(name, { [name === 'a' ? 'href' : 'src']: address });
  const target = /(?:src|href)="([^"]*)"/.exec(kept)?.[1];
  const isElsewhere = name === 'img' && /^\/(?!\/|problems\/)/.test(address);
  if (!target) faults.add('element', `the address ${address}`);
  else if (isElsewhere || (target.startsWith('./') && !files.has(target))) faults.add('missing', address);
  else if (!kept.startsWith(`<${name}`)) faults.add('linked', address);
}

/** The elements and styles that the sanitiser removes, and the pictures and links that lead to none of `fileNames`. */
export function findLosses(html: string, fileNames: string[], faults: Faults): void {
  const files = new Set(fileNames.map((name) => fileAddress('.', name)));
  const seen = new Set<string>();
  const onOpenTag = (name: string, attributes: Attributes): void => {
    if (!seen.has(name) && !HARMLESS.has(name) && sanitiseOne(name, {}) === '') faults.add('element', `<${name}>`);
    seen.add(name);
    checkStyles(name, attributes, faults);
    if (name === 'img' && attributes.src) checkAddress(name, attributes.src, files, faults);
    if (name === 'a' && attributes.href) checkAddress(name, attributes.href, files, faults);
  };
  sanitizeHtml(html, { allowedTags: [], onOpenTag });
}
