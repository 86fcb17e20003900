import { LANGUAGES } from '@podium/judge';

export function languageName(id: string): string {
  return LANGUAGES.find((language) => language.id === id)?.name ?? id;
}
