import { HighlightStyle, type LanguageSupport } from '@codemirror/language';
import { tags } from '@lezer/highlight';

type Loader = () => Promise<LanguageSupport>;

const cpp: Loader = async () => (await import('@codemirror/lang-cpp')).cpp();
const python: Loader = async () => (await import('@codemirror/lang-python')).python();

const LOADERS: Record<string, Loader | undefined> = {
  c: cpp,
  cpp,
  python,
  pypy: python,
  java: async () => (await import('@codemirror/lang-java')).java(),
  javascript: async () => (await import('@codemirror/lang-javascript')).javascript(),
  typescript: async () => (await import('@codemirror/lang-javascript')).javascript({ typescript: true }),
  rust: async () => (await import('@codemirror/lang-rust')).rust(),
  go: async () => (await import('@codemirror/lang-go')).go(),
};

/** A language that is not listed is shown as plain text. */
export async function loadSyntax(language: string): Promise<LanguageSupport | undefined> {
  return LOADERS[language]?.();
}

/** Each kind of token has the class `token-KIND`, and the colour `--token-KIND`. */
export const TOKEN_KINDS = {
  keyword: [tags.keyword, tags.processingInstruction, tags.meta],
  string: [tags.string, tags.regexp],
  number: [tags.number, tags.bool, tags.null],
  type: [tags.typeName, tags.className, tags.namespace],
  call: [tags.function(tags.variableName), tags.function(tags.propertyName), tags.macroName],
  comment: [tags.comment],
};

export const TOKEN_CLASSES: HighlightStyle = HighlightStyle.define(
  Object.entries(TOKEN_KINDS).map(([kind, tag]) => ({ tag, class: `token-${kind}` })),
);
