import { FORMULAS } from '../maths/formulas.ts';
import type { Commands } from '../reader.ts';
import { ACCENTS } from './accents.ts';
import { BOXES } from './boxes.ts';
import { CODE } from './code.ts';
import { COLOURS } from './colours.ts';
import { CONDITIONALS } from './conditionals.ts';
import { CONTESTS } from './contests.ts';
import { COUNTERS } from './counters.ts';
import { DEFINITIONS } from './definitions.ts';
import { FIGURES } from './figures.ts';
import { FONTS } from './fonts.ts';
import { FOOTNOTES } from './footnotes.ts';
import { LAYOUT } from './layout.ts';
import { LISTS } from './lists.ts';
import { PICTURES } from './pictures.ts';
import { REFERENCES } from './references.ts';
import { STRUCTURE } from './structure.ts';
import { SYMBOLS } from './symbols.ts';
import { TABLES } from './tables.ts';
import { UNITS } from './units.ts';

/** Every command that is known outside maths. */
export const COMMANDS: Commands = {
  ...ACCENTS,
  ...BOXES,
  ...CODE,
  ...COLOURS,
  ...CONDITIONALS,
  ...CONTESTS,
  ...COUNTERS,
  ...DEFINITIONS,
  ...FIGURES,
  ...FONTS,
  ...FOOTNOTES,
  ...FORMULAS,
  ...LAYOUT,
  ...LISTS,
  ...PICTURES,
  ...REFERENCES,
  ...STRUCTURE,
  ...SYMBOLS,
  ...TABLES,
  ...UNITS,
};
