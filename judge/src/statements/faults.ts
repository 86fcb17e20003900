const SENTENCES = {
  formula: 'These formulas cannot be typeset, and are shown as typed',
  latex: 'This LaTeX is outside any formula, and is shown as typed',
  dialect: 'This markup is not understood, and is shown as typed',
  element: 'This HTML is removed',
  settings: 'These settings at the top are neither shown nor used',
  cells: 'These table rows have more cells than their heading, and lose the rest',
  missing: 'These pictures or files are missing',
  linked: 'These pictures are on another site or in a format that browsers cannot draw, and are shown as links',
};
const MAX_EXAMPLES = 8;
const MAX_LENGTH = 80;

function shorten(text: string): string {
  const line = text.replace(/\s+/g, ' ').trim();
  return line.length > MAX_LENGTH ? `${line.slice(0, MAX_LENGTH).toWellFormed()}…` : line;
}

/** What a text holds that its page cannot show. */
export class Faults {
  private readonly found = new Map<keyof typeof SENTENCES, Set<string>>();

  add(kind: keyof typeof SENTENCES, example: string, note?: string): void {
    const examples = this.found.get(kind) ?? new Set<string>();
    this.found.set(kind, examples.add(shorten(example) + (note ? ` (${shorten(note)})` : '')));
  }

  /** One sentence for each kind. */
  warnings(): string[] {
    return [...this.found].map(([kind, examples]) => {
      const more = examples.size > MAX_EXAMPLES ? `; and ${examples.size - MAX_EXAMPLES} more` : '';
      return `${SENTENCES[kind]}: ${[...examples].slice(0, MAX_EXAMPLES).join('; ')}${more}.`;
    });
  }
}
