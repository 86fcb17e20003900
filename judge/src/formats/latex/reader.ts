import type { Files } from './files.ts';
import { Findings } from './findings.ts';
import { readLigature } from './ligatures.ts';
import { expand } from './macros.ts';
import { type Content, isCode, type Piece } from './pieces.ts';
import { type Scope, Scopes } from './scopes.ts';
import { Stream, TooComplex } from './stream.ts';
import { isBlankLine, isCommand, isSpace, sourceOf, type Token, textOf } from './tokens.ts';

/** Reads its own arguments, and then adds to the output, changes the scope, or inserts tokens. */
export type Command = (reader: Reader) => void;
/** By name, without the backslash. As in LaTeX, the environment `x` is the commands `x` and `endx`. */
export type Commands = Record<string, Command>;

const MAX_NESTING = 60;
/** In Chinese and Japanese, the end of a line of source is no space. */
const UNSPACED_SCRIPT = /^[\p{Script=Han}\u3000-\u30ff\uff00-\uffef]/u;

/** Reads a text from start to end as TeX does, expanding macros and running commands. */
export class Reader {
  readonly stream: Stream;
  readonly files: Files;
  /** What each label refers to, including those further on that an earlier reading found. */
  readonly labels: Map<string, string>;
  readonly scopes = new Scopes();
  readonly findings = new Findings();
  readonly counters = new Map<string, number>();
  readonly footnotes: string[] = [];
  readonly isCyrillic: boolean;
  title: string | undefined;
  /** The last command of the author's that was expanded, or the last file included. */
  lastExpanded: string | undefined;
  private readonly commands: Commands;
  private output: Piece[] = [];
  private nesting = 0;

  constructor(tokens: Token[], commands: Commands, files: Files, labels: Map<string, string>) {
    this.stream = new Stream(tokens, (fault) => this.findings.add('fault', fault));
    this.commands = commands;
    this.files = files;
    this.labels = labels;
    this.isCyrillic = tokens.some((token) => /\p{Script=Cyrillic}/u.test(textOf(token)));
  }

  get scope(): Scope {
    return this.scopes.current;
  }

  builtIn(token: Token): Command | undefined {
    const name = isCommand(token) ? token.slice(1) : '';
    return Object.hasOwn(this.commands, name) ? this.commands[name] : undefined;
  }

  isDefined(token: Token): boolean {
    return this.scopes.meaningOf(token) !== undefined || this.builtIn(token) !== undefined;
  }

  /** The next token that is not one of the author's macros. */
  next(): Token | undefined {
    for (;;) {
      const token = this.stream.next();
      const meaning = isCommand(token) ? this.scopes.meaningOf(token) : undefined;
      if (meaning === undefined) return token;
      if ('builtIn' in meaning) return meaning.builtIn;
      this.lastExpanded = token as string;
      expand(this.stream, meaning);
    }
  }

  expanded(tokens: Token[]): Token[] {
    return this.stream.within(tokens, () => {
      const result: Token[] = [];
      for (let token = this.next(); token !== undefined; token = this.next()) result.push(token);
      return result;
    });
  }

  /** An argument that names something, such as a file or a label. */
  name(): string {
    return sourceOf(this.expanded(this.stream.argument())).trim();
  }

  add(content: Content, style = this.scope.style): void {
    const last = this.output.at(-1);
    if (content.kind === 'text' && last?.kind === 'text' && last.style === style) last.text += content.text;
    else if (content.kind !== 'space' || last?.kind !== 'space' || isCode(last.style) !== isCode(style)) {
      this.output.push({ ...content, style });
    }
  }

  addText(text: string): void {
    this.add({ kind: 'text', text });
  }

  /** Adds what was converted apart. */
  addAll(pieces: Piece[]): void {
    for (const piece of pieces) this.add(piece, piece.style);
  }

  /** Guards each step of recursion, so that no text can overflow the stack. */
  nested<Result>(read: () => Result): Result {
    if (++this.nesting > MAX_NESTING) throw new TooComplex(`is nested more than ${MAX_NESTING} deep`);
    const result = read();
    this.nesting--;
    return result;
  }

  /** Reads in a group of its own. */
  inGroup<Result>(settings: Partial<Scope>, read: () => Result): Result {
    const { depth } = this.scopes;
    this.scopes.open();
    this.scopes.set(settings);
    const result = read();
    this.scopes.closeTo(depth);
    return result;
  }

  /** What comes before a token that `isEnd` accepts, and that token, which is missing if the text ends first. */
  readUntil(isEnd: (token: Token) => boolean): { pieces: Piece[]; end: Token | undefined } {
    return this.nested(() => {
      const outer = this.output;
      const pieces: Piece[] = [];
      this.output = pieces;
      let token = this.next();
      for (; token !== undefined && !isEnd(token); token = this.next()) this.run(token);
      this.output = outer;
      return { pieces, end: token };
    });
  }

  /** The rest of an environment. */
  body(name: string, settings: Partial<Scope> = {}): Piece[] {
    const { pieces, end } = this.inGroup(settings, () => this.readUntil((token) => token === `\\end${name}`));
    if (end === undefined) this.findings.add('fault', `a missing \\end{${name}}`);
    return pieces;
  }

  skipBody(name: string): void {
    this.stream.until(['\\end', '{', ...name, '}']);
    this.closeGroup();
  }

  convert(tokens: Token[], settings: Partial<Scope> = {}): Piece[] {
    return this.stream.within(tokens, () => this.inGroup(settings, () => this.readUntil(() => false).pieces));
  }

  run(token: Token): void {
    if (typeof token !== 'string') this.addText(token.literal);
    else if (isCommand(token)) (this.builtIn(token) ?? (() => this.unknown(token)))(this);
    else if (isSpace(token)) this.space(token);
    else if (token === '{') this.scopes.open();
    else if (token === '}') this.closeGroup();
    else if (token === '$') this.commands['@dollar'](this);
    else if (token === '~') this.addText(isCode(this.scope.style) ? ' ' : '\u00a0');
    else this.addText(isCode(this.scope.style) ? token : readLigature(token, this.stream, this.isCyrillic));
  }

  closeGroup(): void {
    if (this.scopes.depth === 0) this.findings.add('fault', 'a } or an \\end that closes nothing');
    else this.scopes.closeTo(this.scopes.depth - 1);
  }

  private space(token: string): void {
    if (this.scope.keepsSpaces) this.addText(token);
    else if (isBlankLine(token)) this.add({ kind: 'new-paragraph' });
    else if (token.includes('\n') && this.scope.keepsLines) this.add({ kind: 'new-line' });
    else if (!(token.includes('\n') && this.isInUnspacedScript())) this.add({ kind: 'space' });
  }

  private isInUnspacedScript(): boolean {
    const last = this.output.at(-1);
    const around = [last?.kind === 'text' ? last.text.slice(-1) : '', textOf(this.stream.peek() ?? '')];
    return around.every((character) => UNSPACED_SCRIPT.test(character));
  }

  /** The arguments of an unknown command are shown as text. If it has none, its name is. */
  private unknown(command: string): void {
    if (command.startsWith('\\end') && this.isDefined(`\\${command.slice(4)}`)) return;
    this.findings.add('unknown', command);
    if (this.stream.peek() !== '{' || this.stream.peek(1) === '}') this.addText(`${command} `);
  }
}
