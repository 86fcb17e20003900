import { lex } from './lex.ts';
import { Stream, TooComplex } from './stream.ts';
import type { Token } from './tokens.ts';

export type Parameter =
  | { kind: 'required' }
  | { kind: 'star' }
  | { kind: 'optional'; fallback: Token[] }
  | { kind: 'delimited'; end: Token[] };

export interface Macro {
  /** What `\def` wants before the first argument. */
  prefix?: Token[];
  parameters: Parameter[];
  body: Token[];
}

const MAX_EXPANSION_TOKENS = 1_000_000;

function readArgument(stream: Stream, parameter: Parameter): Token[] {
  switch (parameter.kind) {
    case 'required':
      return stream.argument();
    case 'star':
      return stream.take('*') ? ['*'] : [];
    case 'optional':
      return stream.optional() ?? parameter.fallback;
    case 'delimited':
      return stream.until(parameter.end);
  }
}

/** Reads the macro's arguments, and puts its body in their place. */
export function expand(stream: Stream, { prefix = [], parameters, body }: Macro): void {
  stream.until(prefix);
  const values = parameters.map((parameter) => readArgument(stream, parameter));
  const tokens: Token[] = [];
  for (let index = 0; index < body.length; index++) {
    // `##` stands for the `#` of a definition inside this one.
    const value = body[index] === '#' && (body[index + 1] === '#' ? ['#'] : values[Number(body[index + 1]) - 1]);
    for (const token of value || [body[index]]) tokens.push(token);
    if (value) index++;
    if (tokens.length > MAX_EXPANSION_TOKENS) throw new TooComplex('expands to too much text');
  }
  stream.insert(tokens);
}

/** Reads a signature in the notation of `\NewDocumentCommand`: `m`, `s`, `o` and `O{default}`. */
export function parametersOf(signature: Token[], warn: (fault: string) => void): Parameter[] {
  const stream = new Stream(signature, warn);
  const parameters: Parameter[] = [];
  for (let [letter] = stream.argument(); letter !== undefined; [letter] = stream.argument()) {
    if (letter === 'm') parameters.push({ kind: 'required' });
    else if (letter === 's') parameters.push({ kind: 'star' });
    else if (letter === 'o') parameters.push({ kind: 'optional', fallback: [] });
    else if (letter === 'O') parameters.push({ kind: 'optional', fallback: stream.argument() });
    else if (letter !== '+') warn(`an argument of the type ${letter}`);
  }
  return parameters;
}

/** A built-in command that is written in terms of others. With no body, it is skipped with its arguments. */
export function macro(signature: string, body = ''): (reader: { stream: Stream }) => void {
  const parameters = parametersOf(lex(signature), (fault) => {
    throw new Error(`A built-in command has ${fault}.`);
  });
  const definition = { parameters, body: lex(body) };
  return ({ stream }) => expand(stream, definition);
}

/** Gives one meaning to each of several names, which white space separates. */
export function each<Meaning>(names: string, meaning: Meaning): Record<string, Meaning> {
  return Object.fromEntries(names.split(/\s+/).map((name) => [name, meaning]));
}

/** Makes a command of each entry of a table. */
export function fromTable<Value, Meaning>(
  table: Record<string, Value>,
  command: (value: Value) => Meaning,
): Record<string, Meaning> {
  return Object.fromEntries(Object.entries(table).map(([name, value]) => [name, command(value)]));
}
