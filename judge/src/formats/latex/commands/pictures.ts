import { PDF_DENSITY } from '../files.ts';
import { escapeText } from '../html.ts';
import { emsOf } from '../lengths.ts';
import { each } from '../macros.ts';
import type { Command, Commands, Reader } from '../reader.ts';
import type { Scope } from '../scopes.ts';
import { keyValues, sourceOf } from '../tokens.ts';

const SHOWN_ENDINGS = ['.png', '.jpg', '.jpeg', '.svg', '.gif', '.webp'];

function isShown(name: string): boolean {
  return SHOWN_ENDINGS.some((ending) => name.toLowerCase().endsWith(ending));
}

/** The file that is named comes first, unless it is PostScript, which often has a twin in another format. */
function candidates(name: string): string[] {
  const stem = name.replace(/\.(pdf|eps|mps|png|jpe?g|svg)$/i, '');
  const twins = [...SHOWN_ENDINGS, '.pdf'].map((ending) => stem + ending);
  return [...(isShown(name) || /\.pdf$/i.test(name) ? [name] : []), ...twins, name, `${stem}.eps`];
}

function sizeOf(options: Map<string, string>, scope: Scope, density: number): string {
  const [width, height] = [emsOf(options.get('width'), scope), emsOf(options.get('height'), scope)];
  const zoom = (Number(options.get('scale')) || 1) / density;
  if (width) return ` style="width:${width}em"`;
  if (height) return ` style="max-height:${height}em"`;
  return zoom === 1 ? '' : ` style="zoom:${zoom.toFixed(3)}"`;
}

function addNotice(reader: Reader, notice: string): void {
  reader.add({ kind: 'inline', html: `<i>[${escapeText(notice)}]</i>` });
}

function pictureHtml({ files, findings, scope }: Reader, path: string, options: Map<string, string>): string {
  const page = /\.pdf$/i.test(path) ? Math.max(1, Math.trunc(Number(options.get('page'))) || 1) : undefined;
  const name = files.publish(path, page);
  const address = escapeText(encodeURI(name));
  if (!isShown(name)) {
    findings.add('pictureFormat', name);
    return `<a href="${address}">${escapeText(name)}</a>`;
  }
  if (Number(options.get('angle')) || options.has('clip')) findings.add('pictureOption', path);
  const alt = escapeText(options.get('alt')?.replace(/[{}]/g, '') ?? '');
  return `<img src="${address}" alt="${alt}"${sizeOf(options, scope, page ? PDF_DENSITY : 1)}>`;
}

const picture: Command = (reader) => {
  reader.stream.take('*');
  const options = keyValues(reader.expanded(reader.stream.optional() ?? []));
  const name = reader.name().replace(/[{}"]|\\(?=_)/g, '');
  const path = reader.files.find(candidates(name));
  if (path !== undefined) return reader.add({ kind: 'inline', html: pictureHtml(reader, path, options) });
  reader.findings.add('missingPicture', name);
  addNotice(reader, `The picture ${name} is missing.`);
};

function addDrawing(reader: Reader, name: string): void {
  reader.findings.add('drawing', name);
  addNotice(reader, 'A drawing cannot be shown here.');
}

function drawing(name: string): Command {
  return (reader) => {
    reader.skipBody(name);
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
