/** CodeMirror's modes, by the `syntax` that a language declares. Browsers run this too. */
import type { StreamParser } from '@codemirror/language';

/** Simpler modes, also of languages that only an operator would add. Each is fetched when it is first used. */
export const TOKENISERS: Record<string, () => Promise<StreamParser<unknown>>> = {
  clojure: async () => (await import('@codemirror/legacy-modes/mode/clojure')).clojure,
  cobol: async () => (await import('@codemirror/legacy-modes/mode/cobol')).cobol,
  crystal: async () => (await import('@codemirror/legacy-modes/mode/crystal')).crystal,
  csharp: async () => (await import('@codemirror/legacy-modes/mode/clike')).csharp,
  d: async () => (await import('@codemirror/legacy-modes/mode/d')).d,
  dart: async () => (await import('@codemirror/legacy-modes/mode/clike')).dart,
  erlang: async () => (await import('@codemirror/legacy-modes/mode/erlang')).erlang,
  fortran: async () => (await import('@codemirror/legacy-modes/mode/fortran')).fortran,
  fsharp: async () => (await import('@codemirror/legacy-modes/mode/mllike')).fSharp,
  groovy: async () => (await import('@codemirror/legacy-modes/mode/groovy')).groovy,
  haskell: async () => (await import('@codemirror/legacy-modes/mode/haskell')).haskell,
  julia: async () => (await import('@codemirror/legacy-modes/mode/julia')).julia,
  kotlin: async () => (await import('@codemirror/legacy-modes/mode/clike')).kotlin,
  lisp: async () => (await import('@codemirror/legacy-modes/mode/commonlisp')).commonLisp,
  lua: async () => (await import('@codemirror/legacy-modes/mode/lua')).lua,
  objectivec: async () => (await import('@codemirror/legacy-modes/mode/clike')).objectiveC,
  ocaml: async () => (await import('@codemirror/legacy-modes/mode/mllike')).oCaml,
  pascal: async () => (await import('@codemirror/legacy-modes/mode/pascal')).pascal,
  perl: async () => (await import('@codemirror/legacy-modes/mode/perl')).perl,
  php: async () => (await import('./php-mode.ts')).php,
  r: async () => (await import('@codemirror/legacy-modes/mode/r')).r,
  ruby: async () => (await import('@codemirror/legacy-modes/mode/ruby')).ruby,
  scala: async () => (await import('@codemirror/legacy-modes/mode/clike')).scala,
  scheme: async () => (await import('@codemirror/legacy-modes/mode/scheme')).scheme,
  shell: async () => (await import('@codemirror/legacy-modes/mode/shell')).shell,
  swift: async () => (await import('@codemirror/legacy-modes/mode/swift')).swift,
  visualbasic: async () => (await import('@codemirror/legacy-modes/mode/vb')).vb,
};
