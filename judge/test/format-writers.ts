/** One problem with subtasks, written in each format. A test's input is `GROUP/TEST`. */
export interface Subtask {
  points: number;
  tests: number;
  /** Test by test, instead of all or nothing. */
  partial: boolean;
  /** The positions of earlier subtasks. */
  requires: number[];
}

type Files = Record<string, string>;

function testsOf(subtasks: Subtask[]) {
  return subtasks.flatMap((subtask, group) =>
    Array.from({ length: subtask.tests }, (_, at) => ({ ...subtask, group, at, text: `${group}/${at}\n` })),
  );
}

function dataOf(subtasks: Subtask[], paths: (test: { group: number; at: number }, number: number) => string[]): Files {
  return Object.fromEntries(
    testsOf(subtasks).flatMap((test, number) => paths(test, number).map((path) => [path, test.text])),
  );
}

function icpcData(subtasks: Subtask[]): Files {
  return dataOf(subtasks, ({ group, at }) => [`data/secret/g${group}/${at}.in`, `data/secret/g${group}/${at}.ans`]);
}

export function asCurrent(subtasks: Subtask[]): Files {
  const groups = subtasks.map(({ points, partial, requires }, group) => [
    `data/secret/g${group}/test_group.yaml`,
    JSON.stringify({
      max_score: points,
      score_aggregation: partial ? 'sum' : 'pass-fail',
      require_pass: requires.map((other) => `secret/g${other}`),
    }),
  ]);
  return {
    'problem.yaml': 'problem_format_version: 2025-09\ntype: scoring\nlimits: {time_limit: 1.5, memory: 64}',
    'data/secret/test_group.yaml': 'max_score: unbounded',
    ...Object.fromEntries(groups),
    ...icpcData(subtasks),
  };
}

export function asLegacy(subtasks: Subtask[]): Files {
  const groups = subtasks.map(({ points, partial, tests }, group) => [
    `data/secret/g${group}/testdata.yaml`,
    partial ? `accept_score: ${points / tests}` : `accept_score: ${points}\ngrader_flags: min\non_reject: break`,
  ]);
  return {
    'problem.yaml': 'type: scoring\nlimits: {memory: 64}',
    'domjudge-problem.ini': 'timelimit = 1.5',
    'data/testdata.yaml': 'on_reject: continue\ngrader_flags: always_accept',
    ...Object.fromEntries(groups),
    ...icpcData(subtasks),
  };
}

export function asPolygon(subtasks: Subtask[]): Files {
  const tests = testsOf(subtasks).map(({ group, at, points, partial, tests }) => {
    return `<test method="manual" group="${group}" points="${partial ? points / tests : at === 0 ? points : 0}.0"/>`;
  });
  const groups = subtasks.map(({ partial, requires }, group) => {
    const dependencies = requires.map((other) => `<dependency group="${other}"/>`).join('');
    return `<group name="${group}" points-policy="${partial ? 'each-test' : 'complete-group'}"><dependencies>${dependencies}</dependencies></group>`;
  });
  return {
    'problem.xml': `<?xml version="1.0"?><problem short-name="sum"><names><name language="english" value="A &amp; B"/></names>
      <judging input-file="" output-file=""><testset name="tests">
        <time-limit>1500</time-limit><memory-limit>67108864</memory-limit>
        <input-path-pattern>tests/%02d</input-path-pattern><answer-path-pattern>tests/%02d.a</answer-path-pattern>
        <tests>${tests.join('')}</tests><groups>${groups.join('')}</groups>
      </testset></judging>
      <files></files>
      <assets><checker type="testlib"><source path="files/check.cpp" type="cpp.g++17"/></checker></assets></problem>`,
    'files/check.cpp': '#include "testlib.h"\n// It never calls quitp().',
    'files/testlib.h': '',
    ...dataOf(subtasks, (_, number) =>
      ['', '.a'].map((ending) => `tests/${`${number + 1}`.padStart(2, '0')}${ending}`),
    ),
  };
}

export function asHydro(subtasks: Subtask[]): Files {
  const listed = subtasks.map(({ points, partial, requires, tests }, group) => ({
    id: group + 1,
    score: points,
    type: partial ? 'sum' : 'min',
    if: requires.map((other) => other + 1),
    cases: Array.from({ length: tests }, (_, at) => ({ input: `${group}-${at}.in`, output: `${group}-${at}.out` })),
  }));
  return {
    'problem.yaml': 'title: Sum\npid: P1',
    'testdata/config.yaml': JSON.stringify({ time: '1.5s', memory: '64m', subtasks: listed.reverse() }),
    ...dataOf(subtasks, ({ group, at }) => [`testdata/${group}-${at}.in`, `testdata/${group}-${at}.out`]),
  };
}

export function asCms(subtasks: Subtask[]): Files {
  return {
    'task.yaml': 'nome_breve: sum\ntimeout: 1.5\nmemlimit: 64',
    'gen/GEN': subtasks
      .map(({ points, tests }) => `# ST: ${points}\n#COPY: a\n\n# no test\n${'1 2 # a test\n'.repeat(tests - 1)}`)
      .join(''),
    ...dataOf(subtasks, (_, number) => [`input/input${number}.txt`, `output/output${number}.txt`]),
  };
}
