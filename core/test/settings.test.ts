import { readFileSync } from 'node:fs';
import { installPath } from '@podium/judge';
import { expect, test } from 'vitest';
import { readSettings, variableOf } from '../src/settings.ts';

test('the manual lists every setting, with its default where that is a plain number', () => {
  const rows = readFileSync(installPath('docs', 'operations.md'), 'utf8').split('\n');
  for (const [name, value] of Object.entries(readSettings({}))) {
    const row = rows.find((line) => line.startsWith(`| \`${variableOf(name)}\``));
    expect(row, variableOf(name)).toBeDefined();
    const shown = /\| `(\d+)` \|/.exec(row)?.[1];
    if (shown) expect(Number(shown), variableOf(name)).toBe(value);
  }
});
