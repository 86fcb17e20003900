/** C++ in the manner of contest solutions, for comparing. No two seeds give the same, but all share idioms. */
import fc from 'fast-check';

const NAMES = ['n', 'm', 'k', 'sum', 'best', 'cur', 'lo', 'hi', 'cnt'];
const ARRAYS = ['arr', 'dp', 'dist', 'used'];
const OWN_NAMES = new RegExp(`\\b(${[...NAMES, ...ARRAYS, 'i', 'j', 'step\\d+'].join('|')})\\b`, 'g');

const name = fc.constantFrom(...NAMES);
const array = fc.constantFrom(...ARRAYS);
const index = fc.constantFrom('i', 'j', 'i - 1', 'i + 1', 'cur', '0');

/** A template whose holes are filled at random. */
function code(texts: TemplateStringsArray, ...holes: fc.Arbitrary<unknown>[]): fc.Arbitrary<string> {
  return fc.tuple(...holes).map((values) => String.raw({ raw: texts }, ...values));
}

const value = fc.oneof(name, code`${array}[${index}]`, code`${fc.nat(30)}`, code`${array}.size()`);
const sum = code`${value} ${fc.constantFrom('+', '-', '*', '/', '%', '^', '>>')} ${value}`;
const condition = code`${fc.oneof(value, sum)} ${fc.constantFrom('<', '<=', '==', '!=', '>')} ${value}`;
const simple = fc.oneof(
  code`${name} ${fc.constantFrom('=', '+=', '-=')} ${sum};`,
  code`${array}[${index}] = max(${value}, ${sum});`,
  code`${array}.push_back(${sum});`,
  code`if (${condition}) return ${value};`,
);
const statement = fc.oneof(
  code`  ${simple}`,
  code`  for (int i = 0; i < ${name}; i++) {\n    ${simple}\n    ${simple}\n  }`,
  code`  while (${condition}) {\n    ${simple}\n  }`,
  code`  if (${condition}) {\n    ${simple}\n  } else {\n    ${simple}\n  }`,
);
const body = code`${statement}\n${statement}\n${statement}\n${statement}\n  return ${sum};`;

/** Each has about 12 lines. */
export function madeFunctions(seed: number, count = 3): string[] {
  return fc
    .sample(fc.noBias(body), { seed, numRuns: count })
    .map((text, at) => `long long step${at}(int i, int j) {\n${text}\n}\n`);
}

export function programOf(functions: string[]): string {
  const head = `#include <bits/stdc++.h>\nusing namespace std;\n\nlong long ${NAMES.join(', ')};\nvector<long long> ${ARRAYS.join(', ')};\n`;
  const main = 'int main() {\n  cin >> n >> m;\n  cout << step0(n, m) << "\\n";\n}\n';
  return [head, ...functions, main].join('\n');
}

export function madeProgram(seed: number, count?: number): string {
  return programOf(madeFunctions(seed, count));
}

/** With other names, comments, tabs and line ends. */
export function disguised(program: string): string {
  return program
    .replace(OWN_NAMES, 'my_$1_')
    .replaceAll(' {\n', ' // here we go\n{\n')
    .replaceAll('  ', '\t')
    .replaceAll('\n', '\r\n');
}
