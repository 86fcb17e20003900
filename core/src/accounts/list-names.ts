import { nameField } from './fields.ts';

/** The name with an ending that tells it from another, cut so that it is still short enough for a name. */
export function numbered(name: string, ending: string): string {
  const start = name.slice(0, (nameField.maxLength ?? Infinity) - ending.length);
  // A cut may fall inside a character.
  return (start.isWellFormed() ? start : start.slice(0, -1)).trimEnd() + ending;
}
