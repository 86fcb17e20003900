/** Runs the checks in this process: `main.ts MODE [--only PATTERN] [--languages a,b] [--slowness N]`. */
import assert from 'node:assert/strict';
import { parseArgs } from 'node:util';
import { languageNamed } from '../../src/judging/resources.ts';
import { findToolchain } from '../../src/languages/toolchains.ts';
import { Sandbox } from '../../src/sandbox/sandbox.ts';
import { CHECKS, openContext } from './index.ts';

const text = { type: 'string' } as const;
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { only: text, languages: text, slowness: text },
});

const sandbox = await Sandbox.open();
await sandbox.close();
assert.equal(sandbox.mode, positionals[0]);

const context = await openContext(1, Number(values.slowness ?? 1));
const counts = { passed: 0, failed: 0, skipped: 0 };
for (const { name, language, run } of CHECKS) {
  if (!new RegExp(values.only ?? '').test(name) || values.languages?.split(',').includes(language) === false) continue;
  const started = performance.now();
  const result = await findToolchain(languageNamed(language)).then(
    () =>
      run(context).then(
        () => ['passed'],
        (error) => ['failed', error.message],
      ),
    (error) => ['skipped', error.message],
  );
  counts[result[0]]++;
  console.log(`${result[0]} ${name} (${Math.round(performance.now() - started)} ms)`, ...result.slice(1));
}
await context.close();
console.log(
  `${sandbox.mode}, user ${process.getuid()}: ${counts.passed} passed, ${counts.failed} failed, ${counts.skipped} skipped`,
);
process.exitCode = counts.failed > 0 || counts.passed === 0 ? 1 : 0;
