/** A program for `TaskProcess` whose tasks go wrong in every way that a parser can. */
import { channel } from 'node:diagnostics_channel';
import { readFile } from 'node:fs/promises';
import { InputError } from '@podium/judge/errors';
import { serveTasks } from '../src/isolation/serve.ts';
import { Refusal } from '../src/refusal.ts';

function hoard(make: () => unknown) {
  for (const kept = []; ; ) kept.push(make());
}

const recurse = (): number => recurse() + 1;

serveTasks({
  pid: async () => process.pid,
  backtrack: async () => /(a+)+$/.test(`${'a'.repeat(99)}b`),
  never: () => new Promise(() => {}),
  smallObjects: async () => hoard(() => ({ at: Math.random() })),
  largeArrays: async () => hoard(() => new Array(2e7).fill(0.5)),
  buffers: async () => hoard(() => Buffer.allocUnsafe(2 ** 28)),
  recurse: async () => recurse(),
  largeResult: async () => new Uint8Array(2 ** 25 + 1),
  unhandled: async () => void Promise.reject(new Error('lost')),
  late: () => new Promise(() => setTimeout(() => JSON.parse(''))),
  exit: async () => process.exit(3),
  async abort() {
    channel('podium:file-opened').publish('problem.tex');
    process.abort();
  },
  input: () => Promise.reject(new InputError('Bad input.')),
  refusal: () => Promise.reject(new Refusal('too-large', 'Too large.')),
  system: () => readFile('/no/such/file'),
});
