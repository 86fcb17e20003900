const NUMERIC = new Intl.Collator('en', { numeric: true });
const LISTED = 3;

/** 2 before 10. Names that a reader would call equal, such as 1 and 01, still have a fixed order. */
export function compareNaturally(a: string, b: string): number {
  return NUMERIC.compare(a, b) || Number(a > b) - Number(a < b);
}

/** The first few names, for a message. */
export function listSome(names: string[], most = LISTED): string {
  const rest = names.length - most;
  return names.slice(0, most).join(', ') + (rest > 0 ? ` and ${rest} more` : '');
}
