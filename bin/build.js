// Makes a checkout ready to run: installs what the lockfile names, then builds what has changed.
// It writes only to standard error, because standard output belongs to the command that follows.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { findNode, refuse } from './runtime.js';

const root = fileURLToPath(new URL('..', import.meta.url));

/**
 * @param {string} lockfile
 * @returns {Record<string, { version?: string, optional?: boolean }>}
 */
function lockedPackages(lockfile) {
  const path = join(root, lockfile);
  return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')).packages : {};
}

/** @returns {boolean} */
function dependenciesAreCurrent() {
  const installed = lockedPackages('node_modules/.package-lock.json');
  const wanted = Object.entries(lockedPackages('package-lock.json')).filter(([path]) => path !== '');
  return (
    Object.keys(installed).length > 0 &&
    wanted.every(([path, { version, optional }]) => (installed[path] ? installed[path].version === version : optional))
  );
}

/**
 * @param {string} command
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} options
 * @returns {void}
 */
function run(command, args, options) {
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd: root, maxBuffer: Infinity, ...options });
  if (status === 0) return;
  process.stderr.write(`${stdout ?? ''}${stderr ?? ''}`);
  refuse(`Podium could not be built: ${error?.message ?? `${args[0]} failed, for the reason above`}.`);
}

if (process.platform !== 'linux') refuse('Podium runs on Linux only: use WSL 2, a virtual machine or docker/.');

if (!dependenciesAreCurrent()) {
  console.error('Installing dependencies...');
  const flags = ['--no-save', '--ignore-scripts', '--include=dev', '--include=optional', '--loglevel=error'];
  // npm hands its own flags down to scripts; `npm pack --dry-run` and a global install must not apply here.
  run('npm', ['install', ...flags, '--global=false', '--dry-run=false', `--prefix=${root}`], { stdio: [0, 2, 2] });
}

if (!existsSync(join(root, 'apps/cli/dist'))) console.error('Building...');
const PATH = [dirname(findNode()), process.env.PATH].join(delimiter);
run(join(root, 'node_modules/.bin/turbo'), ['run', 'build', '--cache=local:rw'], {
  env: { ...process.env, PATH, TURBO_TELEMETRY_DISABLED: '1', DO_NOT_TRACK: '1' },
});
