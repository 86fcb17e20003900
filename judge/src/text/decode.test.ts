import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { needsUnicode } from '../languages/comments.ts';
import { CODE_PAGES } from './code-pages.ts';
import { decodeText, withPlainLines } from './decode.ts';
import { watchUtf8 } from './watch-utf8.ts';

const program = (words) => `#include <cstdio>\nint main() { printf("${words}\\n"); }\n`;
const bytesOf = (text) => Buffer.from(text, 'latin1');

test.each(['utf-8', 'utf-16le', 'utf-16be', 'utf-32le', 'utf-32be'])('%s is no guess', (encoding) => {
  for (const text of ['// 和', '和 😀 = 1\n', '']) {
    expect(decodeText(iconv.encode(text, encoding, { addBOM: true }))).toEqual({ text, guess: null });
  }
});

test.each(['utf-16le', 'utf-16be'])('%s needs no mark', (encoding) => {
  for (const text of ['// 和', 'Иванов Пётр\r\nПетрова Анна\r\n']) {
    expect(decodeText(iconv.encode(text, encoding))).toEqual({ text, guess: null });
  }
});

test.each([
  ['Windows-1252', ['Sí', 'Não', 'café', 'Größe', 'Año', 'Il numero è pari', 'mögliche Lösung']],
  ['Windows-1250', ['Błąd', 'Łódź', 'Příliš mnoho řešení', 'Nie można']],
  ['Windows-1251', ['Нет', 'Невозможно', 'Привіт, світе']],
  ['GBK', ['是', '否', '和', '无解', '请输入两个整数', '答案是 𠀀', '★', '┏━━━━━━━━┓ 第一题 ▲03 栈']],
  ['Shift_JIS', ['はい', 'いいえ', '表示できません', '不可能']],
  ['EUC-KR', ['안녕하세요', '답이 없습니다']],
  ['Big5', ['無解', '請輸入兩個整數', '許功蓋']],
  ['Windows-1253', ['Αδύνατο']],
  ['Windows-1254', ['Hayır']],
  ['KOI8-R', ['Решения нет']],
  ['CP866', ['Введите число']],
])('a few words in %s are read rightly', (encoding, samples) => {
  for (const words of samples) {
    const saved = iconv.encode(program(words), encoding === 'GBK' ? 'gb18030' : encoding);
    expect(decodeText(saved)).toMatchObject({ text: program(words), guess: { encoding } });
  }
});

test.each([
  ['예', 'EUC-KR'],
  ['抗', 'GBK'],
  ['Да', 'Windows-1251'],
  ['č', 'Windows-1250'],
  ['è', 'Windows-1252'],
  ['是', 'Big5'],
  ['头', 'GBK'],
])('%s in %s, which other encodings read too, is told by the characters that are expected', (word, encoding) => {
  const decoded = decodeText(iconv.encode(program(word), encoding), new Set(`${word}…`));
  expect(decoded).toMatchObject({ text: program(word), guess: { encoding } });
});

test('UTF-8 stays UTF-8 if its own letters are expected, or are common ones', () => {
  expect(decodeText(Buffer.from('"δ"'), new Set('δ未'))).toEqual({ text: '"δ"', guess: null });
  expect(decodeText(Buffer.from('"é"'), new Set('茅'))).toEqual({ text: '"é"', guess: null });
});

test.each([
  ['# -*- coding: cp1250 -*-\n', 'windows-1250'],
  ['#!/usr/bin/python3\r\n# vim: set fileencoding=iso-8859-2 :\r\n', 'iso-8859-2'],
  ['<?xml version="1.0" encoding="windows-1250"?>', 'windows-1250'],
  ['<html><meta charset=windows-1250>', 'windows-1250'],
  ['<meta http-equiv="Content-Type" content="text/html; charset=windows-1250">', 'windows-1250'],
  ['%\\usepackage[cp1251]{inputenc}\n\\usepackage[latin2]{inputenc}\n', 'iso-8859-2'],
])('%j is believed, unless the text has since become UTF-8', (declaration, encoding) => {
  const text = `${declaration} č`;
  expect(decodeText(iconv.encode(text, encoding))).toEqual({ text, guess: null });
  expect(decodeText(Buffer.from(text))).toEqual({ text, guess: null });
});

test.each(['utf-8', 'ascii', 'hex', 'utf-16', 'Huffman'])('a declaration of %s that cannot be so is not', (name) => {
  const text = `# coding: ${name}\nprint("Não")\n`;
  expect(decodeText(bytesOf(text))).toMatchObject({ text, guess: { encoding: 'Windows-1252' } });
});

test('a stray byte in UTF-8 spoils only itself, and counts as a guess', () => {
  const bytes = Buffer.concat([Buffer.from('Привет '), Buffer.of(0xe9)]);
  expect(decodeText(bytes)).toMatchObject({ text: 'Привет \ufffd', guess: { encoding: 'UTF-8' } });
});

test('whatever the bytes, a reading that is no guess loses none of them', () => {
  const bytes = fc.uint8Array({ min: 1, max: 253, maxLength: 12 }).map((array) => Buffer.from([32, ...array]));
  const names = ['UTF-8', ...CODE_PAGES.map(({ name }) => name)];
  const property = fc.property(bytes, (saved) => {
    const { text, guess } = decodeText(saved);
    if (guess) expect(names).toContain(guess.encoding);
    else expect(Buffer.from(text)).toEqual(saved);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test('line ends become LF', () => {
  expect(withPlainLines('a\r\nb\rc\n\x1a')).toBe('a\nb\nc\n');
});

test.each([
  [true, ['a\xc3', '\xa9', 'b']],
  [false, ['a\xc3', 'b', '\xa9']],
  [false, ['a', '\xc3']],
])('chunks are UTF-8: %s for %j', async (expected, chunks) => {
  const watched = watchUtf8(chunks.map(bytesOf));
  expect(await Array.fromAsync(watched.chunks)).toEqual(chunks.map(bytesOf));
  expect(watched.isUtf8()).toBe(expected);
});

test.each([
  [false, 'cpp', `char c = '"'; // é\n/* é\n " */`],
  [false, 'python', `x = "a" # l'été\n`],
  [true, 'python', 'print("# é")'],
  [true, 'python', 'print("""\n# é\n""")'],
  [true, 'python', 'x = 4 // é'],
  [true, 'cpp', 'puts("\\" // é");'],
  [true, 'cpp', 'puts(R"x(" // é)x");'],
  [true, 'cpp', '// é\\\nn++;'],
  [true, 'rust', 'print!(r#"" // é"#);'],
  [true, 'go', 'fmt.Print(`\n// é`)'],
  [true, 'java', 'int año; // a'],
])('an encoding matters: %s for the %s %j', (expected, language, source) => {
  expect(needsUnicode(language, source)).toBe(expected);
});
