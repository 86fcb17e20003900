import { each, fromTable, macro } from '../macros.ts';
import type { Command, Commands } from '../reader.ts';
import { textOf } from '../tokens.ts';

/** Pairs of a command's name and what it shows. */
const PAIRS = String.raw`% % & & _ _ # # { { } } $ $
  aa å AA Å ae æ AE Æ oe œ OE Œ o ø O Ø ss ß SS SS l ł L Ł i ı j ȷ dh ð DH Ð th þ TH Þ dj đ DJ Đ ng ŋ NG Ŋ
  textbackslash \ textasciitilde ~ textasciicircum ^ textasciigrave ${'`'} textunderscore _ textbar | textless <
  textgreater > textbraceleft { textbraceright } textdollar $ textquotesingle ' textquotedbl " dq " lbrack [ rbrack ]
  textasteriskcentered * textvisiblespace ␣ slash / textbardbl ‖
  dots … ldots … textellipsis … textendash – textemdash — textexclamdown ¡ textquestiondown ¿
  textquoteleft ‘ textquoteright ’ lq ‘ rq ’ textquotedblleft “ textquotedblright ” quotedblbase „ quotesinglbase ‚
  glqq „ grqq “ glq ‚ grq ‘ flqq « frqq » guillemotleft « guillemotright » guillemetleft « guillemetright »
  guilsinglleft ‹ guilsinglright ›
  S § textsection § P ¶ textparagraph ¶ dag † textdagger † ddag ‡ textdaggerdbl ‡ textbullet • textperiodcentered ·
  copyright © textcopyright © textregistered ® texttrademark ™ No № textnumero № textordfeminine ª textordmasculine º
  pounds £ textsterling £ euro € EUR € texteuro € textyen ¥ textcent ¢
  textdegree ° degree ° textcelsius ℃ textmu µ textohm Ω textperthousand ‰ texttimes × textdiv ÷ textpm ± textminus −
  textonehalf ½ textonequarter ¼ textthreequarters ¾ texttwosuperior ² textthreesuperior ³ checkmark ✓
  textleftarrow ← textrightarrow → textuparrow ↑ textdownarrow ↓ textlangle ⟨ textrangle ⟩
  qed ∎ TeX TeX LaTeX LaTeX LaTeXe LaTeX2ε`.split(/\s+/);

const SHOWN = Object.fromEntries(PAIRS.flatMap((name, index) => (index % 2 === 0 ? [[name, PAIRS[index + 1]]] : [])));

/** The character with a code such as `92`, `"5C`, `'134` or `` `\\ ``. */
const character: Command = (reader) => {
  const { stream } = reader;
  if (stream.take('`')) return reader.addText([...textOf(stream.next() ?? '')].at(-1) ?? '');
  const typed = stream.takeMatch(/^(?:\d+|"[\dA-F]+|'[0-7]+) ?/) ?? '';
  const code = Number(typed.replace('"', '0x').replace("'", '0o'));
  if (code >= 32 && code <= 0x10ffff) reader.addText(String.fromCodePoint(code).toWellFormed());
  else reader.findings.add('unknown', `\\char${typed}`);
};

/** The signs of Zapf Dingbats that Unicode keeps outside its block of them. */
const MOVED_DINGBATS: Record<number, string> = {
  ...{ 37: '☎', 42: '☛', 43: '☞', 72: '★', 108: '●', 110: '■', 115: '▲', 116: '▼', 117: '◆', 119: '◗' },
  ...{ 168: '♣', 169: '♦', 170: '♥', 171: '♠', 213: '→', 214: '↔', 215: '↕' },
};

function dingbat(code: number): string | undefined {
  if (MOVED_DINGBATS[code]) return MOVED_DINGBATS[code];
  if (code >= 172 && code <= 181) return String.fromCodePoint(0x2460 + code - 172);
  if (code >= 33 && code <= 126) return String.fromCodePoint(0x2700 + code - 32);
  return code >= 161 && code <= 254 ? String.fromCodePoint(0x2700 + code - 64) : undefined;
}

export const SYMBOLS: Commands = {
  ...fromTable(
    SHOWN,
    (text: string): Command =>
      (reader) =>
        reader.addText(text),
  ),
  char: character,
  ding: (reader) => {
    const code = reader.name();
    const sign = dingbat(Math.trunc(Number(code)));
    if (sign) reader.addText(sign);
    else reader.findings.add('unknown', `\\ding{${code}}`);
  },
  symbol: macro('m', '\\char#1\\relax'),
  ...each<Command>('string detokenize', ({ stream }) =>
    stream.insert([{ literal: stream.argument().map(textOf).join('') }]),
  ),
  ...each('enquote say', macro('s m', '“#2”')),
  og: macro('', '«~'),
  fg: macro('', '\\unskip~»'),
  up: macro('m', '\\textsuperscript{#1}'),
  ...fromTable({ ier: 'er', iere: 're', ieme: 'e' }, (ending) => macro('', `\\textsuperscript{${ending}}`)),
};
