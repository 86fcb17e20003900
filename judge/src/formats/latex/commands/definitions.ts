import { columnMacro } from '../columns.ts';
import { lex } from '../lex.ts';
import { each, expand, type Macro, macro, type Parameter, parametersOf } from '../macros.ts';
import type { Command, Commands, Reader } from '../reader.ts';
import { braced, isCommand, sourceOf, type Token } from '../tokens.ts';

type ReadParameters = (reader: Reader) => Parameter[];

/** `[2][default]`: two arguments, of which the first is optional. */
const counted: ReadParameters = ({ stream }) => {
  const length = Math.min(Number(sourceOf(stream.optional() ?? [])), 9);
  const fallback = stream.optional();
  return Array.from({ length }, (_, index) =>
    index === 0 && fallback ? { kind: 'optional', fallback } : { kind: 'required' },
  );
};

const signature: ReadParameters = ({ stream, findings }) =>
  parametersOf(stream.argument(), (fault) => findings.add('unknown', fault));

function readCommand({ stream }: Reader): Token {
  stream.take('*');
  return stream.argument().find(isCommand) ?? '';
}

function newCommand(readParameters: ReadParameters, keepsOld = false): Command {
  return (reader) => {
    const name = readCommand(reader);
    const definition = { parameters: readParameters(reader), body: reader.stream.argument() };
    if (!keepsOld || !reader.isDefined(name)) reader.scopes.define(name, definition);
  };
}

function newEnvironment(readParameters: ReadParameters): Command {
  return (reader) => {
    reader.stream.take('*');
    const name = reader.name();
    reader.scopes.define(`\\${name}`, { parameters: readParameters(reader), body: reader.stream.argument() });
    reader.scopes.define(`\\end${name}`, { parameters: [], body: reader.stream.argument() });
  };
}

/** `\def` has a pattern, such as `(#1,#2)`, where the others have a count. */
function patternOf(tokens: Token[]): Omit<Macro, 'body'> {
  const parts: Token[][] = [[]];
  for (const [index, token] of tokens.entries()) {
    if (token === '#') parts.push([]);
    else if (tokens[index - 1] !== '#') parts[parts.length - 1].push(token);
  }
  const [prefix, ...ends] = parts;
  return {
    prefix,
    parameters: ends.map((end) => (end.length > 0 ? { kind: 'delimited', end } : { kind: 'required' })),
  };
}

function def({ isGlobal = false, expands = false }): Command {
  return (reader) => {
    const name = readCommand(reader);
    const pattern = patternOf(reader.stream.until('{'));
    const body = reader.stream.until('}');
    reader.scopes.define(name, { ...pattern, body: expands ? reader.expanded(body) : body }, isGlobal);
  };
}

function letCommand(isGlobal: boolean): Command {
  return (reader) => {
    const { stream, scopes } = reader;
    const name = readCommand(reader);
    stream.take('=');
    stream.skipSpaces();
    const other = stream.next() ?? '';
    scopes.define(name, scopes.meaningOf(other) ?? { builtIn: other }, isGlobal);
  };
}

const csname: Command = (reader) => {
  reader.stream.insert([`\\${sourceOf(reader.expanded(reader.stream.until('\\endcsname')))}`]);
};

const GLOBAL_FORMS: Record<string, string> = { '\\def': '\\gdef', '\\edef': '\\xdef', '\\let': '\\glet' };

export const DEFINITIONS: Commands = {
  ...each('newcommand renewcommand DeclareRobustCommand', newCommand(counted)),
  ...each('NewDocumentCommand RenewDocumentCommand DeclareDocumentCommand', newCommand(signature)),
  ...each('newenvironment renewenvironment', newEnvironment(counted)),
  ...each('NewDocumentEnvironment RenewDocumentEnvironment', newEnvironment(signature)),
  ...each('long relax protect makeatletter makeatother', macro('')),
  providecommand: newCommand(counted, true),
  def: def({}),
  gdef: def({ isGlobal: true }),
  edef: def({ expands: true }),
  xdef: def({ isGlobal: true, expands: true }),
  let: letCommand(false),
  glet: letCommand(true),
  global: ({ stream }) => {
    const form = Object.keys(GLOBAL_FORMS).find((command) => stream.take(command));
    if (form) stream.insert([GLOBAL_FORMS[form]]);
  },
  csname,
  expandafter: (reader) => {
    const { stream } = reader;
    const first = stream.next() ?? '';
    const second = stream.next() ?? '';
    const meaning = reader.scopes.meaningOf(second);
    if (meaning && 'body' in meaning) expand(stream, meaning);
    else if (second === '\\csname') csname(reader);
    else stream.insert([second]);
    stream.insert([first]);
  },
  DeclareMathOperator: macro('s m m', '\\def#2{\\operatorname#1{#3}}'),
  DeclarePairedDelimiter: (reader) => {
    const name = readCommand(reader);
    const [left, right] = [reader.stream.argument(), reader.stream.argument()];
    const parameters: Parameter[] = [{ kind: 'star' }, { kind: 'optional', fallback: [] }, { kind: 'required' }];
    reader.scopes.define(name, { parameters, body: ['\\left', ...left, ...braced(lex('#3')), '\\right', ...right] });
  },
  newcolumntype: (reader) => {
    const name = columnMacro(reader.name());
    reader.scopes.define(name, { parameters: counted(reader), body: reader.stream.argument() });
  },
  newlength: (reader) => reader.scopes.define(readCommand(reader), { builtIn: '\\parindent' }, true),
};
