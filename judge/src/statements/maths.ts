import katex, { type KatexOptions } from 'katex';
import type { Formula } from './delimiters.ts';
import type { Faults } from './faults.ts';
import { decodeEntities, escapeHtml } from './html.ts';

/** MathJax, which many statements were written for, knows these. */
const MACROS = { '\\mbox': '\\text' };
const DISPLAY_ONLY = /\\begin\{(equation|align|alignat|gather|split)\*?\}|\\tag\b/;

/** Undoes what an HTML editor does to a formula. A comment cannot hold the formula's end, so that % is a percent sign. */
function plainTex(written: string): string {
  const tex = decodeEntities(written.replace(/<br ?\/?>/g, '\n'));
  const lastLine = tex.lastIndexOf('\n') + 1;
  return tex.slice(0, lastLine) + tex.slice(lastLine).replace(/\\.|%/g, (token) => (token === '%' ? '\\%' : token));
}

/** Typesets the formulas of one text, which share their definitions. Faulty TeX is shown as it was written. */
export function typesetter(faults: Faults): (formula: Formula) => string {
  const macros = { ...MACROS };
  // Nothing is trusted, so a formula can make no links, images or styles.
  const trust: KatexOptions['trust'] = ({ command }) => {
    faults.add('formula', command, 'not allowed in a formula');
    return false;
  };
  return ({ tex: written, display }: Formula): string => {
    const tex = plainTex(written);
    const displayMode = display || DISPLAY_ONLY.test(tex);
    try {
      return katex.renderToString(tex, { displayMode, macros, trust, strict: false, maxSize: 30 });
    } catch (error) {
      const reason = error instanceof katex.ParseError ? error.rawMessage : (error as Error).message;
      faults.add('formula', `$${tex.trim()}$`, reason);
      return `<span class="katex-error" title="${escapeHtml(reason)}" style="color:var(--bad)">${escapeHtml(tex)}</span>`;
    }
  };
}
