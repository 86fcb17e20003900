/** Which characters of a source are comments, strings and keywords, as an editor would colour them. */
import { createContext, Script } from 'node:vm';
import { type StreamParser, StringStream } from '@codemirror/language';
import { TOKENISERS } from '../languages/modes.ts';
import { InputError } from '../model/errors.ts';

/** Sources are compared only with those of the same dialect. */
export interface Dialect {
  /** The editor's mode. If there is none of that name, the source is read by the habits that most languages share. */
  syntax: string;
  lineComment?: string;
}

export const ROLE = { code: 0, comment: 1, string: 2, keyword: 3, type: 4 } as const;

/** The editor has full grammars for these. A mode is quicker, and reads a source with a syntax error like any other. */
const MODES: typeof TOKENISERS = {
  ...TOKENISERS,
  cpp: async () => (await import('@codemirror/legacy-modes/mode/clike')).cpp,
  go: async () => (await import('@codemirror/legacy-modes/mode/go')).go,
  java: async () => (await import('@codemirror/legacy-modes/mode/clike')).java,
  javascript: async () => (await import('@codemirror/legacy-modes/mode/javascript')).javascript,
  python: async () => (await import('@codemirror/legacy-modes/mode/python')).python,
  rust: async () => (await import('@codemirror/legacy-modes/mode/rust')).rust,
  typescript: async () => (await import('@codemirror/legacy-modes/mode/javascript')).typescript,
};

const TIMEOUT_MS = 5000;
const [RUN_WORK, WORK_CONTEXT] = [new Script('work()'), createContext()];
const INDENT = 4;
/** Some modes search all of the line so far at each word, so a longer line is handed to them in pieces. */
const LONGEST_LOOK_BACK = 200;
/** A mode may change its state without reading anything, but not for ever. */
const MOST_IDLE_STEPS = 10;
const QUOTED = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])'/.source;
const USUAL_COMMENTS = /\/\/.*|#.*|\/\*[\s\S]*?(?:\*\/|$)/.source;

function roleOf(style?: string | null): number {
  if (!style) return ROLE.code;
  if (style.includes('comment')) return ROLE.comment;
  if (style.startsWith('string')) return ROLE.string;
  if (style === 'type') return ROLE.type;
  return style === 'keyword' ? ROLE.keyword : ROLE.code;
}

/** `roles` are those of this line alone. */
function readLine(line: string, roles: Uint8Array, mode: StreamParser<unknown>, state: unknown): void {
  const stream = new StringStream(line, INDENT, INDENT);
  let [dropped, idleSteps] = [0, 0];
  while (!stream.eol()) {
    if (stream.pos > LONGEST_LOOK_BACK) {
      // One character stays, or the mode would take this for the start of a line.
      dropped += stream.pos - 1;
      stream.string = line.slice(dropped);
      stream.pos = 1;
    }
    stream.start = stream.pos;
    const role = roleOf(mode.token(stream, state));
    idleSteps = stream.pos > stream.start ? 0 : idleSteps + 1;
    if (idleSteps > MOST_IDLE_STEPS) stream.next();
    roles.fill(role, dropped + stream.start, dropped + stream.pos);
  }
}

function rolesByMode(text: string, mode: StreamParser<unknown>): Uint8Array {
  const roles = new Uint8Array(text.length);
  const state = mode.startState?.(INDENT);
  let start = 0;
  for (const line of text.split('\n')) {
    // Python's mode calls a word an error, whatever it is, if it does not expect the indentation before it.
    const skipped = mode.name === 'python' ? line.length - line.trimStart().length : 0;
    if (line === '') mode.blankLine?.(state, INDENT);
    readLine(line.slice(skipped), roles.subarray(start + skipped), mode, state);
    start += line.length + 1;
  }
  return roles;
}

function rolesByHabit(text: string, lineComment?: string): Uint8Array {
  const roles = new Uint8Array(text.length);
  const isUsual = lineComment === undefined || lineComment === '//';
  const comment = isUsual ? USUAL_COMMENTS : `${RegExp.escape(lineComment)}.*`;
  for (const { 0: found, 1: quoted, index } of text.matchAll(new RegExp(`(${QUOTED})|${comment}`, 'g'))) {
    roles.fill(quoted ? ROLE.string : ROLE.comment, index, index + found.length);
  }
  return roles;
}

/** Modes take quadratic time on some texts, such as 50,000 open brackets. Only `vm` can stop one inside a regex. */
function within<T>(timeout: number, work: () => T): T {
  try {
    return RUN_WORK.runInContext(Object.assign(WORK_CONTEXT, { work }), { timeout });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
    throw new InputError(`The source could not be read: it takes more than ${timeout / 1000} s.`);
  }
}

/** One {@link ROLE} for each character of a text whose lines end in LF. */
export async function rolesOf(text: string, dialect: Dialect, timeoutMs = TIMEOUT_MS): Promise<Uint8Array> {
  const mode = Object.hasOwn(MODES, dialect.syntax) ? await MODES[dialect.syntax]() : null;
  return within(timeoutMs, () => (mode ? rolesByMode(text, mode) : rolesByHabit(text, dialect.lineComment)));
}
