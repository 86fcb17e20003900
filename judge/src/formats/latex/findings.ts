const MAX_NAMED = 20;

const SENTENCES = {
  unknown: 'The statement uses LaTeX that is not converted',
  fault: "The statement's LaTeX has faults, and may not show as it was meant to",
  drawing: 'The statement has drawings that only LaTeX can make, so save them as PNG or SVG pictures',
  withheld: 'The statement holds a solution, which is left out',
  missingFile: 'The statement includes files that are not in the package',
  missingPicture: 'The statement shows pictures that are not in the package',
  pictureFormat: 'The statement has pictures that a browser cannot show, so they are links (save them as PNG or SVG)',
  pictureOption: 'The statement turns or crops pictures, which are shown as they are',
};

/** What could not be shown, gathered into one warning for each kind. */
export class Findings {
  private readonly names = new Map<keyof typeof SENTENCES, Set<string>>();

  add(kind: keyof typeof SENTENCES, name: string): void {
    this.names.set(kind, (this.names.get(kind) ?? new Set<string>()).add(name.replace(/\s+/g, ' ').slice(0, 200)));
  }

  warnings(): string[] {
    return [...this.names].map(([kind, names]) => {
      const rest = names.size > MAX_NAMED ? ` and ${names.size - MAX_NAMED} more` : '';
      return `${SENTENCES[kind]}: ${[...names].slice(0, MAX_NAMED).join(', ')}${rest}.`;
    });
  }
}
