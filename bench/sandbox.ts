/** One run in the sandbox, beside bubblewrap if it is installed, and isolate if PODIUM_BENCH_ISOLATE is its path. */
import assert from 'node:assert/strict';
import { execa } from 'execa';
import { findCommand } from '../judge/src/sandbox/host.ts';
import { boxLimits } from '../judge/src/sandbox/limits.ts';
import type { BoxRequest } from '../judge/src/sandbox/protocol.ts';
import { Sandbox } from '../judge/src/sandbox/sandbox.ts';
import { type Bare, withBare } from './bare.ts';
import { interleave, median, milliseconds, type Row, ratioRow } from './measure.ts';

const RUNS = 300;
const PEER_RUNS = 50;
const LIMIT_MS = 200;
const ISOLATE = process.env.PODIUM_BENCH_ISOLATE;

function requestFor({ folder, input }: Bare, program: string): BoxRequest {
  const limits = boxLimits({ timeMs: LIMIT_MS, memoryMiB: 256, outputMiB: 8 });
  return {
    command: [`/program/${program}`],
    environment: {},
    limits,
    mounts: [[folder, '/program']],
    viewKey: 'a',
    input,
  };
}

function isolateRun({ folder }: Bare, program: string, timeMs: number, option: string): string[] {
  return [
    `--dir=/program=${folder}`,
    `--time=${timeMs / 1000}`,
    '--wall-time=5',
    option,
    '--run',
    `/program/${program}`,
  ];
}

function peersOf(bare: Bare): Record<string, string[]> {
  const peers: Record<string, string[]> = {};
  const bubblewrap = findCommand('bwrap');
  const binds = ['/usr', '/lib', '/lib64', '/etc/ld.so.cache', bare.folder].flatMap((path) => [
    '--ro-bind-try',
    path,
    path,
  ]);
  const fresh = ['--unshare-all', '--proc', '/proc', '--tmpfs', '/tmp'];
  if (bubblewrap) peers.bubblewrap = [bubblewrap, ...fresh, ...binds, `${bare.folder}/sum`];
  if (ISOLATE) peers.isolate = [ISOLATE, ...isolateRun(bare, 'sum', LIMIT_MS, '--silent')];
  return peers;
}

async function runRows(sandbox: Sandbox, bare: Bare): Promise<Row[]> {
  const box = sandbox.newBox();
  const request = requestFor(bare, 'sum');
  async function runs(): Promise<void> {
    for (let run = 0; run < RUNS; run++) assert.equal(`${(await box.run(request)).output}`, '42\n');
  }
  const peers = Object.entries(peersOf(bare));
  const samples = await interleave<string>(11, {
    bare: () => bare.time(RUNS),
    podium: async () => (await milliseconds(runs)) / RUNS,
    ...Object.fromEntries(peers.map(([name, command]) => [name, () => bare.time(PEER_RUNS, command)])),
  });
  return [
    ratioRow(`One sandboxed run (${sandbox.mode}) / bare`, samples.podium, samples.bare, { atMost: 1.8 }),
    ...peers.map(([name]) => ratioRow(`  ${name}`, samples[name], samples.bare)),
  ];
}

function latenessRow(figure: string, values: number[], target?: Row['target']): Row {
  return { figure, value: median(values), target, detail: `worst ${Math.max(...values).toFixed(1)}` };
}

async function killRows(sandbox: Sandbox, bare: Bare): Promise<Row[]> {
  const box = sandbox.newBox();
  const request = requestFor(bare, 'spin');
  const podium: number[] = [];
  const isolate: number[] = [];
  // A spread of limits, because a judge that polls is on time for some and late for others.
  for (let cpuMs = 200; cpuMs < 300; cpuMs += 9) {
    podium.push((await box.run({ ...request, limits: { ...request.limits, cpuMs } })).cpuUs / 1000 - cpuMs);
    if (!ISOLATE) continue;
    const { stdout } = await execa(ISOLATE, isolateRun(bare, 'spin', cpuMs, '--meta=-'), { reject: false });
    isolate.push(Number(/^time:(.*)$/m.exec(stdout)?.[1]) * 1000 - cpuMs);
  }
  const ours = latenessRow('Lateness of the kill, in ms of CPU time', podium, { atMost: 10 });
  return ISOLATE ? [ours, latenessRow('  isolate', isolate)] : [ours];
}

export async function suite(): Promise<Row[]> {
  const sandbox = await Sandbox.open();
  try {
    if (ISOLATE) await execa(ISOLATE, ['--init']);
    return await withBare(async (bare) => [...(await runRows(sandbox, bare)), ...(await killRows(sandbox, bare))]);
  } finally {
    await sandbox.close();
    if (ISOLATE) await execa(ISOLATE, ['--cleanup']);
  }
}
