import { combined } from './combined.ts';
import { icpc } from './icpc.ts';
import { ioi } from './ioi.ts';
import { relative } from './relative.ts';
import { total } from './total.ts';

export const RULES = { icpc, ioi, total, relative, points: combined('points'), sum: combined('sum') };
