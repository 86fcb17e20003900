import { basename, dirname } from 'node:path';
import { type Build, type Language, NATIVE, shell, type Toolchain } from '../language.ts';
import { ask, prefixMounts } from '../locate.ts';

const FLAGS = ['-O2', '-pipe', '-pthread', '-DONLINE_JUDGE'];
const CPP_FLAGS = ['-std=gnu++20', ...FLAGS];

async function locate(executable: string): Promise<Toolchain> {
  const [version] = await ask(executable, '--version');
  return { executable, mounts: prefixMounts(dirname(dirname(executable))), version };
}

/** Headers are found in any of the program's folders. A file that another includes is not compiled by itself. */
function inputs({ files, units }: Build): string[] {
  const includes = [...files.values()].flatMap((bytes) => [...bytes.toString().matchAll(/#\s*include\s*"([^"]+)"/g)]);
  const included = new Set(includes.map(([, path]) => basename(path)));
  const folders = new Set(['.', ...[...files.keys()].map((path) => dirname(`./${path}`))]);
  const compiled = units.filter((unit, index) => index === 0 || !included.has(basename(unit)));
  return [...[...folders].flatMap((folder) => ['-I', folder]), ...compiled, '-fmax-errors=20', '-o', NATIVE.output];
}

export const c: Language = {
  id: 'c',
  commands: () => ['gcc'],
  install: 'gcc',
  locate,
  compile: (build) => [build.executable, '-std=gnu17', ...FLAGS, '-x', 'c', ...inputs(build), '-lm'],
  run: () => [NATIVE.program],
};

export const cpp: Language = {
  id: 'cpp',
  commands: () => ['g++'],
  install: 'g++',
  locate,
  // GCC takes /warm/bits/stdc++.h.gch in place of the header when it fits, and quietly passes it over otherwise.
  compile: (build) => [build.executable, ...CPP_FLAGS, '-I', '/warm', '-x', 'c++', ...inputs(build)],
  run: () => [NATIVE.program],
  outOfMemory: /std::bad_alloc/,
  warmUp: {
    wantedBy: /bits\/stdc\+\+\.h/,
    command: (executable) =>
      shell(
        'mkdir out/bits && echo "#include <bits/stdc++.h>" > all.h && "$@" all.h -o out/bits/stdc++.h.gch',
        executable,
        ...CPP_FLAGS,
        ...['-x', 'c++-header'],
      ),
  },
};
