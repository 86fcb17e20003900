import { HighlightStyle, LanguageSupport, StreamLanguage } from '@codemirror/language';
import { tags } from '@lezer/highlight';
import { TOKENISERS } from '@podium/judge/modes';

const GRAMMARS: Record<string, () => Promise<LanguageSupport>> = {
  cpp: async () => (await import('@codemirror/lang-cpp')).cpp(),
  python: async () => (await import('@codemirror/lang-python')).python(),
  java: async () => (await import('@codemirror/lang-java')).java(),
  javascript: async () => (await import('@codemirror/lang-javascript')).javascript(),
  typescript: async () => (await import('@codemirror/lang-javascript')).javascript({ typescript: true }),
  rust: async () => (await import('@codemirror/lang-rust')).rust(),
  go: async () => (await import('@codemirror/lang-go')).go(),
};

/** A source whose syntax is not listed is shown as plain text. */
export async function loadSyntax(name: string): Promise<LanguageSupport | undefined> {
  if (Object.hasOwn(GRAMMARS, name)) return GRAMMARS[name]();
  if (Object.hasOwn(TOKENISERS, name)) return new LanguageSupport(StreamLanguage.define(await TOKENISERS[name]()));
  return undefined;
}

/** Each kind of token has the class `token-KIND`, and the colour `--token-KIND`. */
export const TOKEN_KINDS = {
  keyword: [tags.keyword, tags.processingInstruction, tags.meta],
  string: [tags.string, tags.regexp],
  number: [tags.number, tags.bool, tags.null],
  type: [tags.typeName, tags.className, tags.namespace],
  call: [
    tags.function(tags.variableName),
    tags.function(tags.propertyName),
    tags.standard(tags.variableName),
    tags.macroName,
  ],
  comment: [tags.comment],
};

export const TOKEN_CLASSES: HighlightStyle = HighlightStyle.define(
  Object.entries(TOKEN_KINDS).map(([kind, tag]) => ({ tag, class: `token-${kind}` })),
);
