// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are sources in other languages.
import { expect, test } from 'vitest';
import { LANGUAGES } from '../languages/catalogue.ts';
import { TOKENISERS } from '../languages/modes.ts';
import { rolesOf } from './roles.ts';
import { tokenise } from './tokens.ts';

const read = async (text, syntax, lineComment?) =>
  (await tokenise(text, { syntax, lineComment })).map((token) => token.text);

/** A source, and the same with other names, comments and layout. */
const PAIRS = {
  cpp: [
    '#include <cstdio>\n#define SQ(x) x*x\nint f(int*a){if(a[0]<-1)return 2;puts("a // b");}',
    '# define  Q(y) y * y // twice\n/* a\n "b */ long long größe(long * p)\n{\n\tif (p[0] < - 1) { return 2; }\n\tputs("a // b");\n}',
  ],
  csharp: ['using System;\nint F(int a){return a*a;}', 'long Square(long value2) // x\n{ return value2 * value2; }'],
  go: ['func f(a int) int { return a*a }', 'func größe(b int) int {\n\t/* x */ return b * b // y\n}'],
  haskell: ['f a = if a>0 then a else 1', '{- x\ny -}\ngo n =\n  if n > 0 -- z\n  then n else 1'],
  java: ['import a.B; class A{int f(int a){return a;}}', '/** x */ class Main {\n  long g(long b) { return b; }\n}'],
  javascript: ["const a=b=>b+'x';f(`<${a}>`)", 'const first = second => second + "x" // y\ng(`<${ first }>`);'],
  kotlin: ['fun f(a:Int)=println("is $a")', 'fun show(count: Int) = // x\n  println("is ${count}")'],
  ocaml: ['let rec f a=f(a+1)', '(* x\n y *) let rec go n =\n  go (n + 1)'],
  pascal: ['begin a:=a+1; end.', 'BEGIN { x }\n  Total := total + 1 (* y *)\nEND. // z'],
  php: ['<?php $a=$a+1; echo "is $a";', '<?php # x\n$total = $total + 1; /* y */\necho "is $total";'],
  python: [
    "def f(a):\n  if a: return a+1\n  print(f'is {a}', '#')",
    'import os\ndef sum(total):\n\t"""Adds.\n\n\tOne."""\n\tif total:  # x\n\t\treturn total \\\n + 1\n\tprint(f"is {total}",\n"#"\n)',
  ],
  ruby: ['def f(a) puts "is #{a}" end', '=begin\nx\n=end\ndef show(n) # y\n  puts "is #{n}"\nend'],
  rust: ['fn f(a:i32)->i32{a*a}', 'use std::io;\n/// x\nfn square(n: i64) -> i64 {\n  /* y */ n * n\n}'],
  typescript: ['let a:number=a*2', 'let total: number = /* x */ total * 2;'],
  'no such mode': ['fn f(a) = a*a+"#"', '// x\nfn square(n) = # y\n n * n /* z\n */ + "#"'],
};

test('there is a case for every built-in language', () => {
  expect(LANGUAGES.map(({ syntax }) => syntax).filter((syntax) => !(syntax in PAIRS))).toEqual([]);
});

test.each(Object.entries(PAIRS))('in %s, names, comments and layout do not count', async (syntax, [plain, other]) => {
  const tokens = await read(plain, syntax);
  expect(tokens.length).toBeGreaterThan(7);
  expect(await read(other, syntax)).toEqual(tokens);
});

test('keywords, literals and the pattern of names count', async () => {
  const sources = [
    'if (a) a = b + 1',
    'while (a) a = b + 1',
    'if (a) b = a + 1',
    'if (a) a = b + 2',
    'if (a) a = b + "1"',
  ];
  const all = await Promise.all(sources.map(async (source) => `${await read(source, 'cpp')}`));
  expect(new Set(all).size).toBe(sources.length);
});

test('a last comma and the spelling of a number do not count', async () => {
  expect(await read('f([1_000, 0xFF,],\n)', 'python')).toEqual(await read('f([1e3, 255])', 'python'));
});

test('an operator’s language has the comments that it declares', async () => {
  expect(await read('a # b // c -- d', 'custom', '--')).toEqual(['name', '#', 'name', '/', '/', 'name']);
});

test('one long line is read like many short ones', async () => {
  const line = 'for (int i = 0; i < n; i++) /* c */ puts("a b"); ';
  expect(await read(line.repeat(300), 'cpp')).toEqual(await read(`${line}\n`.repeat(300), 'cpp'));
});

test('a source that a mode cannot get through is refused', async () => {
  await expect(rolesOf('a'.repeat(500_000), { syntax: 'cpp' }, 50)).rejects.toThrow('it takes more than 0.05 s');
});

test.each(Object.keys({ ...TOKENISERS, ...PAIRS }))('%s gives ordered tokens for a broken source', async (syntax) => {
  const tokens = await tokenise('x = ) ] } 1 \0 😀 \\\n\n\t @ <<A ` \' " /* (* {- #{', { syntax });
  expect(tokens.length).toBeGreaterThan(0);
  expect(tokens.filter(({ start, end }, at) => end <= start || start < (tokens[at - 1]?.end ?? 0))).toEqual([]);
});
