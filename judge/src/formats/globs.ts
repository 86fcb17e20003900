/** The indices of the braces and commas that list alternatives. Any others stand for themselves. */
function punctuationOf(glob: string): Set<number> {
  const found = new Set<number>();
  const open: number[][] = [];
  for (const { 0: mark, index } of glob.matchAll(/[{,}]/g)) {
    if (mark === '{') open.push([]);
    open.at(-1)?.push(index);
    const closed = mark === '}' ? (open.pop() ?? []) : [];
    if (closed.length > 2) for (const at of closed) found.add(at);
  }
  return found;
}

/** `{1..3}` is `{1,2,3}`. */
function listDigits(_range: string, first: string, last: string): string {
  return `{${[first, ...'0123456789'.slice(Number(first), Number(last) + 1)].join(',')}}`;
}

/** For each length of a prefix of `path`, whether it matches after one more character of the glob. */
function advance(matched: boolean[], character: string, path: string): boolean[] {
  const next: boolean[] = [];
  for (const [length, matches] of matched.entries()) {
    const last = path[length - 1];
    next.push(
      character === '*' ? matches || (last !== '/' && next[length - 1]) : last === character && matched[length - 1],
    );
  }
  return next;
}

/**
 * The ICPC rule: only `*` and braces are special, and a path matches when it or a folder above it does. It takes time
 * in proportion to the two lengths multiplied, where a regular expression could stall a worker on `*a*a*a*a*a*a*b`.
 */
export function matchesGlob(written: string, path: string): boolean {
  const glob = written.replace(/^\.\/|^\*\*\/(?=\*$)/, '').replace(/\{(\d)\.\.(\d)\}/g, listDigits);
  const punctuation = punctuationOf(glob);
  const braces: { before: boolean[]; after: boolean[] }[] = [];
  let matched = Array.from({ length: path.length + 1 }, (_, length) => length === 0);
  for (const [index, character] of glob.split('').entries()) {
    if (!punctuation.has(index)) matched = advance(matched, character, path);
    else if (character === '{') braces.push({ before: matched, after: [] });
    else {
      const brace = braces[braces.length - 1];
      brace.after = matched.map((matches, length) => matches || brace.after[length]);
      matched = character === ',' ? brace.before : brace.after;
      if (character === '}') braces.pop();
    }
  }
  return matched.some((matches, length) => matches && (path[length] ?? '/') === '/');
}
