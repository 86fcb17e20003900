#!/usr/bin/env node
// The files of this folder are JavaScript because they run before anything is built, on a Node as old as 20.
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import module from 'node:module';
import { constants } from 'node:os';
import { fileURLToPath } from 'node:url';
import { findNode, refuse } from './runtime.js';

const bundle = new URL('../apps/cli/dist/main.js', import.meta.url);

/**
 * Runs this file again on another Node, as if it were this process: it gets our signals, and dies with us.
 * @param {string} node
 * @returns {void}
 */
function relaunch(node) {
  const args = ['--pdeathsig', 'KILL', node, fileURLToPath(import.meta.url), ...process.argv.slice(2)];
  const child = spawn('setpriv', args, { stdio: 'inherit' });
  for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP'])) {
    process.on(signal, () => child.kill(signal));
  }
  child.on('error', () => refuse('Podium needs Linux and its setpriv command: install util-linux.'));
  child.on('exit', (status, signal) => process.exit(signal ? 128 + constants.signals[signal] : status));
}

if (!existsSync(bundle)) {
  if (!existsSync(new URL('build.js', import.meta.url))) refuse('This copy of Podium was packed without being built.');
  await import('./build.js');
}

const node = findNode();
if (node === process.execPath) {
  module.enableCompileCache();
  await import(bundle.href);
} else {
  relaunch(node);
}
