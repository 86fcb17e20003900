import { escapeText } from '../html.ts';
import { emsOf } from '../lengths.ts';
import { each } from '../macros.ts';
import type { Command, Commands, Reader } from '../reader.ts';
import { keyValues, sourceOf } from '../tokens.ts';

const SHOWN_ENDINGS = ['.png', '.jpg', '.jpeg', '.svg', '.gif', '.webp'];
const OTHER_ENDINGS = ['.pdf', '.eps'];

function isShown(name: string): boolean {
  return SHOWN_ENDINGS.some((ending) => name.toLowerCase().endsWith(ending));
}

/** A picture for print, such as a PDF, often has a twin that a browser can show. */
function candidates(name: string): string[] {
  const stem = name.replace(/\.(pdf|eps|mps|png|jpe?g|svg)$/i, '');
  const withEndings = (endings: string[]): string[] => endings.map((ending) => stem + ending);
  return [...(isShown(name) ? [name] : []), ...withEndings(SHOWN_ENDINGS), name, ...withEndings(OTHER_ENDINGS)];
}

function sizeOf(options: Map<string, string>, { scope }: Reader): string {
  const [width, height] = [emsOf(options.get('width'), scope), emsOf(options.get('height'), scope)];
  const scale = Number(options.get('scale'));
  if (width) return ` style="width:${width}em"`;
  if (height) return ` style="max-height:${height}em"`;
  return scale > 0 ? ` style="zoom:${scale}"` : '';
}

function addNotice(reader: Reader, notice: string): void {
  reader.add({ kind: 'inline', html: `<i>[${escapeText(notice)}]</i>` });
}

const picture: Command = (reader) => {
  const { stream, files, findings } = reader;
  stream.take('*');
  const options = keyValues(reader.expanded(stream.optional() ?? []));
  const name = reader.name().replace(/[{}"]|\\(?=_)/g, '');
  const path = files.find(candidates(name));
  if (path === undefined) {
    findings.add('missingPicture', name);
    return addNotice(reader, `The picture ${name} is missing.`);
  }
  if (!isShown(path)) findings.add('pictureFormat', name);
  else if (Number(options.get('angle')) || options.has('clip')) findings.add('pictureOption', name);
  const address = escapeText(encodeURI(files.publish(path)));
  const html = isShown(path)
    ? `<img src="${address}" alt="${escapeText(options.get('alt')?.replace(/[{}]/g, '') ?? '')}"${sizeOf(options, reader)}>`
    : `<a href="${address}">${escapeText(name)}</a>`;
  reader.add({ kind: 'inline', html });
};

function addDrawing(reader: Reader, name: string): void {
  reader.findings.add('drawing', name);
  addNotice(reader, 'A drawing cannot be shown here.');
}

function drawing(name: string): Command {
  return (reader) => {
    reader.stream.until('\\end', '{', ...name, '}');
    reader.closeGroup();
    addDrawing(reader, name);
  };
}

const DRAWINGS = 'tikzpicture tikzcd circuitikz picture pspicture asy forest mpost'.split(' ');

export const PICTURES: Commands = {
  ...each('includegraphics includesvg', picture),
  graphicspath: (reader) => {
    for (const folder of sourceOf(reader.stream.argument()).match(/[^{}\s]+/g) ?? []) reader.files.addFolder(folder);
  },
  ...Object.fromEntries(DRAWINGS.map((name) => [name, drawing(name)])),
  tikz: (reader) => {
    reader.stream.optional();
    reader.stream.until(reader.stream.take('{') ? '}' : ';');
    addDrawing(reader, '\\tikz');
  },
};
