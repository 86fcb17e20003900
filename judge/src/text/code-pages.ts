import iconv from 'iconv-lite';

export interface CodePage {
  /** As people know it. iconv-lite knows it by this name too. */
  name: string;
  /** The detector's name for it. */
  model: string;
  /** How much evidence it needs before it is preferred. Where little tells them apart, Chinese is preferred. */
  rarity: number;
  /** For a code page with two bytes to a character: the bytes, as Latin-1, of its characters in everyday use. */
  everyday?: RegExp;
  /** For a Latin code page: what each of its languages adds to the letters of ASCII. */
  alphabets?: string[];
}

const WESTERN = [
  'áéíñóúü',
  'àáâãçéêíóôõúü',
  'àâçèéêëîïôùûüœ',
  'àçèéíïòóúü',
  'àèéìòù',
  'äöüß',
  'åäöé',
  'åæøé',
  'áéíóúýðþæö',
];
const CENTRAL = ['ąćęłńóśźż', 'áčďéěíňóřšťúůýž', 'áäčďéíĺľňóôŕšťúýž', 'áéíóöőúüű', 'čćđšž', 'ăâîşţ'];

/** The encodings other than Unicode that text is guessed to be in. */
export const CODE_PAGES: CodePage[] = [
  { name: 'Windows-1252', model: 'cp1252', rarity: 2, alphabets: WESTERN },
  { name: 'GBK', model: 'gb18030', rarity: 0, everyday: /^[\xa1-\xa3\xa9\xb0-\xd7][\xa1-\xfe]$/ },
  { name: 'Windows-1250', model: 'cp1250', rarity: 3, alphabets: CENTRAL },
  { name: 'Windows-1251', model: 'cp1251', rarity: 4 },
  { name: 'Shift_JIS', model: 'cp932', rarity: 3, everyday: /^[\x81-\x84\x87-\x97].$|^\x98[\x40-\x72]$/s },
  { name: 'EUC-KR', model: 'cp949', rarity: 5, everyday: /^[\xa1-\xa4\xa6\xb0-\xc8][\xa1-\xfe]$/ },
  { name: 'Big5', model: 'big5hkscs', rarity: 3, everyday: /^[\xa1\xa2\xa4-\xc5].$|^\xc6[\x40-\x7e]$/s },
  { name: 'Windows-1253', model: 'cp1253', rarity: 7 },
  { name: 'Windows-1254', model: 'cp1254', rarity: 3, alphabets: ['çğıİöşüâî'] },
  { name: 'Windows-1255', model: 'cp1255', rarity: 6 },
  { name: 'Windows-1256', model: 'cp1256', rarity: 7 },
  { name: 'Windows-1257', model: 'cp1257', rarity: 4, alphabets: ['ąčęėįšųūž', 'āčēģīķļņšūž', 'äõöüšž'] },
  { name: 'Windows-874', model: 'cp874', rarity: 6 },
  { name: 'EUC-JP', model: 'euc_jis_2004', rarity: 5, everyday: /^[\xa1\xa3-\xa5\xb0-\xcf][\xa1-\xfe]$/ },
  { name: 'ISO-8859-2', model: 'iso8859-2', rarity: 6, alphabets: CENTRAL },
  { name: 'ISO-8859-5', model: 'iso8859-5', rarity: 9 },
  { name: 'KOI8-R', model: 'koi8-r', rarity: 7 },
  { name: 'CP866', model: 'cp866', rarity: 7 },
  { name: 'CP850', model: 'cp850', rarity: 6, alphabets: WESTERN },
  { name: 'CP852', model: 'cp852', rarity: 5, alphabets: CENTRAL },
  { name: 'MacRoman', model: 'mac-roman', rarity: 5, alphabets: WESTERN },
];

/** Windows names the files of a zip in the code page of DOS. */
export const ARCHIVE_CODE_PAGES = CODE_PAGES.map((page) =>
  page.name.startsWith('CP') ? { ...page, rarity: 2 } : page,
);

/** GB18030 only adds to GBK, which is the name that people know. */
export function decoderFor(encoding: string): ReturnType<typeof iconv.getDecoder> {
  return iconv.getDecoder((encoding === 'GBK' ? 'gb18030' : encoding) as iconv.Encoding);
}

export function decodeAs(bytes: Buffer, encoding: string): string {
  const decoder = decoderFor(encoding);
  return decoder.write(bytes) + (decoder.end() ?? '');
}
