/** Comments, text blocks, strings and characters, which are passed over; then words and punctuation. */
const TOKEN =
  /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|"""[\s\S]*?(?:"""|$)|"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?|([\p{L}\p{N}_$]+|[{}();.])/gu;
const TYPE_WORDS = new Set(['class', 'interface', 'enum', 'record']);

export interface JavaOutline {
  /** The top-level public type, if there is one. */
  publicClass: string | null;
  /** The full name of the type that declares `main`: the public one if it does, or else the first. */
  mainClass: string | null;
}

function nestedName(outer: string | null | undefined, name: string | null): string | null {
  return outer === undefined ? name : outer && name && `${outer}$${name}`;
}

export function outlineJava(source: string): JavaOutline {
  const tokens = [...source.matchAll(TOKEN)].map((match) => match[1]).filter(Boolean);
  const prefix = tokens[0] === 'package' ? `${tokens.slice(1, tokens.indexOf(';')).join('')}.` : '';
  /** One entry for each open brace: the full name of the type whose body it opens, or null for and within any other. */
  const scopes: (string | null)[] = [];
  let starter: string | null = null;
  let publicClass: string | null = null;
  let declared: string | null = null;
  /** The words since the last brace or semicolon. */
  let words = new Set<string>();
  for (const [index, token] of tokens.entries()) {
    if (token === '{') scopes.push(nestedName(scopes.at(-1), declared));
    if (token === '}') scopes.pop();
    if ('{};'.includes(token)) {
      declared = null;
      words = new Set();
      continue;
    }
    words.add(token);
    if (!declared && TYPE_WORDS.has(token) && tokens[index - 1] !== '.') {
      declared = tokens[index + 1] ?? null;
      if (scopes.length === 0 && words.has('public')) publicClass ??= declared;
    }
    const isMain = token === 'main' && tokens[index - 1] === 'void' && words.has('static');
    const owner = scopes.at(-1);
    if (isMain && owner && (!starter || (scopes.length === 1 && owner === publicClass))) starter = owner;
  }
  starter ??= publicClass;
  return { publicClass, mainClass: starter && prefix + starter };
}
