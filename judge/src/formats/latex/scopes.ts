import type { Cell } from './grid.ts';
import type { Macro } from './macros.ts';
import type { Style } from './pieces.ts';
import { TooComplex } from './stream.ts';
import type { Token } from './tokens.ts';

/** The same as in TeX. */
const MAX_GROUPS = 255;

/** About what A4 paper holds between its margins, in ems. */
export const PAGE_WIDTH = 40;

/** What holds until the end of the present group. */
export interface Scope {
  style: Style;
  /** What `\textwidth` and `\linewidth` measure, in ems. */
  textWidth: number;
  lineWidth: number;
  /** Whether spaces and line ends are shown as they were typed. */
  keepsSpaces?: boolean;
  keepsLines?: boolean;
  inMaths?: boolean;
  /** The name in the innermost `\begin`. */
  environment?: string;
  /** How many numbered lists are open. */
  numberedLists: number;
  /** What a `\label` here would refer to. */
  label?: string;
  /** The counter that a `\caption` here would use. */
  captioned?: 'figure' | 'table' | 'subfigure';
  cell?: Cell;
}

/** `\let` can give a name the meaning that a built-in command or a character has, whatever is redefined later. */
export type Meaning = Macro | { builtIn: Token };

/** TeX's groups: settings and definitions end with the group that they were made in. */
export class Scopes {
  current: Scope = { style: { tags: [] }, textWidth: PAGE_WIDTH, lineWidth: PAGE_WIDTH, numberedLists: 0 };
  private readonly meanings = new Map<Token, Meaning | undefined>();
  private readonly groups: { outer: Scope; replaced: Map<Token, Meaning | undefined> }[] = [];

  get depth(): number {
    return this.groups.length;
  }

  open(): void {
    if (this.depth >= MAX_GROUPS) throw new TooComplex(`has more than ${MAX_GROUPS} groups open`);
    this.groups.push({ outer: this.current, replaced: new Map() });
  }

  closeTo(depth: number): void {
    for (const { outer, replaced } of this.groups.splice(depth).reverse()) {
      this.current = outer;
      for (const [name, meaning] of replaced) this.meanings.set(name, meaning);
    }
  }

  set(settings: Partial<Scope>): void {
    this.current = { ...this.current, ...settings };
  }

  setStyle(style: Partial<Style>): void {
    this.set({ style: { ...this.current.style, ...style } });
  }

  meaningOf(name: Token): Meaning | undefined {
    return this.meanings.get(name);
  }

  define(name: Token, meaning: Meaning, isGlobal = false): void {
    const replaced = this.groups.at(-1)?.replaced;
    if (isGlobal) for (const group of this.groups) group.replaced.delete(name);
    else if (replaced && !replaced.has(name)) replaced.set(name, this.meanings.get(name));
    this.meanings.set(name, meaning);
  }
}
