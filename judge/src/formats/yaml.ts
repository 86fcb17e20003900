import { type Document, isScalar, parseAllDocuments, type Scalar, visit, type YAMLError, type YAMLMap } from 'yaml';
import type { FileTree } from '../archive/file-tree.ts';
import { InputError } from '../model/errors.ts';
import type { Unused } from './unused/unused.ts';

/** The part of a package's source that reading a settings file needs. */
export interface SettingsSource {
  tree: FileTree;
  unused: Unused;
}

const MAX_QUOTED = 60;
const COLON_ADVICE = 'Each key needs a plain colon and a plain space after it.';

function describeError(text: string, { message, linePos }: YAMLError): string {
  const line = text.split('\n')[(linePos?.[0].line ?? 0) - 1]?.trim() ?? '';
  const cause = message.split('\n')[0].replace(/:$/, '');
  const advice = /^[\w-]+(：|:[^ \t])/.test(line) ? ` ${COLON_ADVICE}` : '';
  return `${cause}${line && `: ${JSON.stringify(line.slice(0, MAX_QUOTED))}`}.${advice}`;
}

/** Between braces, `a: 2,5` and `a:2` are valid, and each makes a key with no value. */
function checkBraces(unused: Unused, file: string, { items }: YAMLMap): void {
  for (const [index, { key, value }] of items.entries()) {
    if (value !== null || !isScalar(key)) continue;
    const before = items[index - 1];
    if (isScalar(before?.value) && /^\d/.test(`${key.source}`) && /\d$/.test(`${before.value.source}`)) {
      const written = `${before.value.source},${key.source}`;
      throw new InputError(`${file}: ${before.key}: ${written} has a comma. Write a decimal point, and no separator.`);
    }
    unused.key(file, `${key.source}`, 'no colon and space follow a key there');
  }
}

function isBlank({ contents, errors }: Document): boolean {
  return errors.length === 0 && (!contents || (isScalar(contents) && contents.value === null));
}

/** Every scalar is a string. A key with no value is left out, unless `empty` says what it stands for. */
export async function readYaml({ tree, unused }: SettingsSource, file: string, empty?: string): Promise<unknown> {
  const text = await tree.text(file);
  const [document, second] = parseAllDocuments(text, { merge: true, logLevel: 'silent' }).filter(
    (one) => !isBlank(one),
  );
  if (!document) return {};
  if (second) unused.key(file, 'what follows the line ---', 'only the first YAML document is read');
  const [error] = document.errors;
  if (error) throw new InputError(`${file} is not valid YAML: ${describeError(text, error)}`);
  if (isScalar(document.contents)) throw new InputError(`${file} has no keys. ${COLON_ADVICE}`);
  visit(document, {
    Map: (_: unknown, map: YAMLMap) => checkBraces(unused, file, map),
    Scalar(_: unknown, node: Scalar): void {
      if (['number', 'boolean'].includes(typeof node.value)) node.value = node.source;
    },
  });
  const reviver = (key: unknown, value: unknown): unknown => {
    if (value === null && empty === undefined) unused.harmless(file, `an empty ${key}`);
    return value ?? empty;
  };
  try {
    return document.toJS({ reviver });
  } catch (error) {
    throw new InputError(`${file} is not valid YAML: ${(error as Error).message}.`);
  }
}
