import { createRequire } from 'node:module';

const NODE_MAJOR = 24;

/**
 * @param {string} sentence
 * @returns {never}
 */
export function refuse(sentence) {
  console.error(sentence);
  process.exit(2);
}

/**
 * The Node that Podium runs on: this one if it is the right one, or else the one installed as a dependency.
 * @returns {string}
 */
export function findNode() {
  const major = Number.parseInt(process.versions.node, 10);
  if (major === NODE_MAJOR) return process.execPath;
  try {
    return createRequire(import.meta.url).resolve(`node-${process.platform}-${process.arch}/bin/node`);
  } catch {
    if (major > NODE_MAJOR) return process.execPath;
    return refuse(`Podium needs Node ${NODE_MAJOR}: install it, or reinstall Podium with its optional dependencies.`);
  }
}
