import { icpc } from './icpc.ts';
import { ioi } from './ioi.ts';
import { relative } from './relative.ts';
import type { CellRule } from './rule.ts';
import { total } from './total.ts';

export const RULES = { icpc, ioi, total, relative } satisfies Record<string, CellRule>;

export type RuleName = keyof typeof RULES;
