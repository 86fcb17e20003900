import { blocksHtml, compactHtml, lineHtml } from '../html.ts';
import { lex } from '../lex.ts';
import { macro } from '../macros.ts';
import { type Piece, trimmed } from '../pieces.ts';
import type { Command, Commands, Reader } from '../reader.ts';
import { keyValues, sourceOf, type Token } from '../tokens.ts';
import { unaligned } from './boxes.ts';
import { NUMBER_STYLES, step } from './counters.ts';

type Kind = 'bullets' | 'numbers' | 'terms';

interface Item {
  /** What stands in place of the bullet or the number. */
  label?: Piece[];
  number?: number;
  pieces: Piece[];
}

/** LaTeX's numbering at each depth, with its counter and HTML's name for it. */
const LEVELS = [
  { counter: 'enumi', style: 'arabic', type: '1' },
  { counter: 'enumii', style: 'alph', type: 'a' },
  { counter: 'enumiii', style: 'roman', type: 'i' },
  { counter: 'enumiv', style: 'Alph', type: 'A' },
] as const;

const SHORT_LABELS: Record<string, string> = { 1: 'arabic', a: 'alph', A: 'Alph', i: 'roman', I: 'Roman' };

/** The label that a list's options ask for, as `label=(\alph*)` or just as `(a)`. */
function labelOf(options: Token[], kind: Kind, counter: string): Token[] | undefined {
  const label = keyValues(options).get('label');
  if (label !== undefined) return lex(label.replace(/(\\[a-z]+)\*/i, `$1{${counter}}`));
  const source = sourceOf(options);
  if (kind !== 'numbers' || /^$|=|resume|sep|wide/.test(source)) return undefined;
  const numbered = (part: string): string => (SHORT_LABELS[part] ? `\\${SHORT_LABELS[part]}{${counter}}` : part);
  return lex(source.replace(/\{[^{}]*\}|\\[a-z]+|./gi, numbered));
}

function itemHtml({ label, number, pieces }: Item, index: number, kind: Kind): string {
  const html = compactHtml(pieces);
  if (kind === 'terms') return `<dt>${lineHtml(label ?? [])}</dt><dd>${html}</dd>`;
  if (label) return `<li class="labelled"><span>${lineHtml(label)}</span> <div>${html}</div></li>`;
  return `<li${number === undefined || number === index + 1 ? '' : ` value="${number}"`}>${html}</li>`;
}

function readList(reader: Reader, name: string, kind: Kind): void {
  const { stream, scopes } = reader;
  const { counter, style, type } = LEVELS[reader.scope.numberedLists % LEVELS.length];
  const options = stream.optional() ?? [];
  const commonLabel = labelOf(options, kind, counter);
  if (kind === 'numbers') {
    const settings = keyValues(options);
    if (!settings.has('resume')) reader.counters.set(counter, (Number(settings.get('start') ?? 1) || 0) - 1);
    scopes.set({ numberedLists: reader.scope.numberedLists + 1 });
  }
  const readItem = (): ReturnType<Reader['readUntil']> =>
    reader.readUntil((token) => token === '\\item' || token === `\\end${name}`);
  const before = readItem();
  const items: Item[] = [];
  let { end } = before;
  while (end === '\\item') {
    const typed = stream.optional();
    const number = kind === 'numbers' && !typed ? step(reader, counter) : undefined;
    if (number !== undefined) scopes.set({ label: NUMBER_STYLES[style](number) });
    const redefined = kind === 'numbers' && reader.isDefined(`\\label${counter}`) ? [`\\label${counter}`] : undefined;
    const labelTokens = typed ?? commonLabel ?? redefined;
    const label = labelTokens && trimmed(reader.convert(labelTokens));
    const item = readItem();
    items.push({ label, number, pieces: item.pieces });
    end = item.end;
  }
  if (end === undefined) reader.findings.add('fault', `a missing \\end{${name}}`);
  const tag = { bullets: 'ul', numbers: 'ol', terms: 'dl' }[kind];
  const opening = kind === 'numbers' && type !== '1' ? `ol type="${type}"` : tag;
  const html = items.map((item, index) => `${itemHtml(item, index, kind)}\n`).join('');
  reader.add({ kind: 'block', html: `${blocksHtml(before.pieces)}<${opening}>\n${html}</${tag}>` }, { tags: [] });
}

function lists(names: string, kind: Kind): Commands {
  const list =
    (name: string): Command =>
    (reader) =>
      reader.inGroup(unaligned(reader), () => readList(reader, name, kind));
  return Object.fromEntries(names.split(' ').map((name) => [name, list(name)]));
}

export const LISTS: Commands = {
  ...lists('itemize itemize* compactitem shortitems', 'bullets'),
  ...lists('enumerate enumerate* compactenum inparaenum shortnums', 'numbers'),
  list: macro('m m', '\\itemize[label={#1}]'),
  endlist: macro('', '\\enditemize'),
  ...lists('description compactdesc', 'terms'),
};
