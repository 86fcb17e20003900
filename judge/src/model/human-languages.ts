/** The languages that statements are written in, as BCP 47 tags. Their names come from the platform's own CLDR data. */
import { UNKNOWN_LANGUAGE } from './statement.ts';

const LETTERS = [...'abcdefghijklmnopqrstuvwxyz'];
const IN_ENGLISH = new Intl.DisplayNames('en', { type: 'language', fallback: 'none' });

/** Names that CLDR spells otherwise, and countries' codes that people write for their languages. */
const ALIASES = new Map(
  Object.entries({
    bengali: 'bn',
    farsi: 'fa',
    filipino: 'fil',
    slovene: 'sl',
    cn: 'zh',
    cz: 'cs',
    dk: 'da',
    gr: 'el',
    jp: 'ja',
    kz: 'kk',
    ua: 'uk',
    vn: 'vi',
  }),
);

/** These are codes of languages, but in a file's name they are English words. */
const WORDS = ['alt', 'bak', 'bin', 'new', 'sum'];

let tagsByName: Map<string | undefined, string> | undefined;

function tagOfName(name: string): string | undefined {
  tagsByName ??= new Map(
    LETTERS.flatMap((first) => LETTERS.map((second) => [IN_ENGLISH.of(first + second)?.toLowerCase(), first + second])),
  );
  return tagsByName.get(name);
}

/** The tag for a text such as `sv`, `zh_TW` or `russian`, or undefined if it names no language. */
export function languageTag(text: string): string | undefined {
  const word = text.trim().toLowerCase().replaceAll('_', '-');
  if (WORDS.includes(word)) return undefined;
  const tag = ALIASES.get(word) ?? (/^[a-z]{4,}$/.test(word) ? tagOfName(word) : word);
  if (!tag || !/^[a-z]{2,3}(-[a-z]{4})?(-[a-z]{2}|-\d{3})?$/.test(tag) || tag === UNKNOWN_LANGUAGE) return undefined;
  const [canonical] = Intl.getCanonicalLocales(tag);
  return IN_ENGLISH.of(canonical) ? canonical : undefined;
}

/** Such as `Swedish`, for messages. */
export function englishName(tag: string): string {
  return tag === UNKNOWN_LANGUAGE ? 'Original' : (IN_ENGLISH.of(tag) ?? tag);
}

/** Such as `Svenska`. */
export function ownName(tag: string): string {
  if (tag === UNKNOWN_LANGUAGE) return englishName(tag);
  const name = new Intl.DisplayNames([tag, 'en'], { type: 'language' }).of(tag) ?? tag;
  // Georgian has capitals, but starts no word with one.
  return name.replace(/^(?!\p{Script=Georgian})./u, (first) => first.toLocaleUpperCase(tag));
}

/** For HTML's `dir`. */
export function directionOf(tag: string): 'ltr' | 'rtl' | 'auto' {
  if (tag === UNKNOWN_LANGUAGE) return 'auto';
  return new Intl.Locale(tag).maximize().getTextInfo().direction ?? 'auto';
}
