import { posix } from 'node:path';

export interface Picture {
  /** What the HTML calls it. */
  name: string;
  path: string;
  /** For a PDF, the page that is to be drawn as a PNG. */
  page?: number;
}

/** A PDF is drawn with this many pixels for each of the page's, so that it stays sharp when it is enlarged. */
export const PDF_DENSITY = 3;

/** The package's files, as a statement names them. */
export class Files {
  /** The paths of the files that were asked for and are not among the texts. */
  readonly wanted = new Set<string>();
  readonly pictures = new Map<string, Picture>();
  private readonly folders: string[];
  private readonly paths: Map<string, string>;
  private readonly texts: Map<string, string>;

  constructor(folder: string, paths: string[], texts: Record<string, string>) {
    this.folders = [folder, ''];
    // On Windows and macOS, a name works in any case.
    this.paths = new Map([
      ...paths.map((path) => [path.toLowerCase(), path] as const),
      ...paths.map((path) => [path, path] as const),
    ]);
    this.texts = new Map(Object.entries(texts));
  }

  /** Adds a place to look in, relative to the statement. */
  addFolder(name: string): void {
    const folder = posix.join(this.folders[0], name);
    if (!this.folders.includes(folder)) this.folders.push(folder);
  }

  /** The path of the first of the names that exists. */
  find(names: string[]): string | undefined {
    const candidates = this.folders.flatMap((folder) => names.map((name) => posix.join(folder, name)));
    return candidates.map((path) => this.paths.get(path) ?? this.paths.get(path.toLowerCase())).find(Boolean);
  }

  text(path: string): string {
    if (!this.texts.has(path)) this.wanted.add(path);
    return this.texts.get(path) ?? '';
  }

  /** The name under which a picture is published. None may lead out of the statement's own files. */
  publish(path: string, page?: number): string {
    const relative = posix.relative(`/${this.folders[0]}`, `/${path}`);
    const inside = relative.startsWith('../') ? `package/${path}` : relative;
    const name = page === undefined ? inside : `${inside}.${page}.png`;
    this.pictures.set(name, { name, path, page });
    return name;
  }
}
