/** Part of `npm run lint`: each folder of core imports only from those before it, types included. */
import { globSync, readFileSync } from 'node:fs';
import { dirname, join, normalize } from 'node:path';

const BASE = 'the base files';

const LAYERS = [
  BASE,
  'operations',
  'queue',
  'accounts',
  'sign-in',
  'isolation',
  'test-sets',
  'problems',
  'contests',
  'submissions',
  'standings',
  'views',
  'workflows',
  'windows',
  'moderation',
  'classes',
  'similarity',
  'readiness',
  'clics',
  'demo',
  'index.ts',
];

const source = join(import.meta.dirname, '..', 'src');

function layerOf(path: string): string {
  return path.includes('/') || path === 'index.ts' ? path.split('/')[0] : BASE;
}

function faultsOf(file: string): string[] {
  const own = layerOf(file);
  if (!LAYERS.includes(own)) return [`core/src/${own} is not among the layers of core/tools/check-layers.ts.`];
  const imports = readFileSync(join(source, file), 'utf8').matchAll(/(?:from|import)\s*\(?'(\.[^']*)'/g);
  return [...imports]
    .map(([, path]) => layerOf(normalize(join(dirname(file), path))))
    .filter((layer) => !LAYERS.slice(0, LAYERS.indexOf(own) + 1).includes(layer))
    .map((layer) => `core/src/${file} imports from ${layer}, which does not come before ${own}.`);
}

const faults = new Set(globSync('**/*.ts', { cwd: source, exclude: ['**/*.test.ts'] }).flatMap(faultsOf));
for (const fault of faults) console.error(fault);
process.exitCode = faults.size > 0 ? 1 : 0;
