import { LANGUAGES } from '../../languages/catalogue.ts';

/** Where the ICPC format's code is not Podium's id. */
const IDS_OF_CODE: Record<string, string[]> = { python3: ['python', 'pypy'], cppgmp: ['cpp'], cgmp: ['c'] };

export function languagesOfCode(code: string): string[] {
  if (Object.hasOwn(IDS_OF_CODE, code)) return IDS_OF_CODE[code];
  return LANGUAGES.some(({ id }) => id === code) ? [code] : [];
}
