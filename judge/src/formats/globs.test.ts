import { expect, test } from 'vitest';
import { matchesGlob } from './globs.ts';

test.each([
  ['accepted/*.py', 'accepted/a.py', true],
  ['*.py', 'accepted/a.py', false],
  ['accepted', 'accepted/a.py', true],
  ['accept', 'accepted/a.py', false],
  ['secret/{easy,hard/{1,2*}}', 'secret/hard/25', true],
  ['secret/{easy,hard/{1,2*}}', 'secret/hard/15', false],
  ['g{1..3}', 'g2', true],
  ['a?[b]{c},{', 'a?[b]{c},{', true],
  ['a?', 'ab', false],
  // Backtracking would never finish these.
  [`${'*a'.repeat(30)}*b`, 'a'.repeat(100), false],
  [`${'{a,a*}'.repeat(60)}b`, 'a'.repeat(100), false],
])('whether %s matches %s', (glob, path, expected) => expect(matchesGlob(glob, path)).toBe(expected));
