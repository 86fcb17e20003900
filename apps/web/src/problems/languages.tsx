import type { StatementSummary } from '@podium/core';
import { directionOf, languageTag, UNKNOWN_LANGUAGE } from '@podium/judge';
import type { Request } from 'express';
import type { VNode } from 'preact';
import { z } from 'zod';
import { readCookie, writeCookie } from '../http/cookies.ts';
import { withQuery } from '../ui/index.ts';

const REMEMBERED_MS = 365 * 86_400_000;
/** So that a choice still holds after another was made on a problem that lacked the first. */
const REMEMBERED_CHOICES = 4;

export const languageQuery = z.object({ lang: z.string().max(40).optional() });

/** The attributes of an element whose text is in this language. */
export function writtenIn(language: string): { lang?: string; dir: 'ltr' | 'rtl' | 'auto' } {
  return { lang: language === UNKNOWN_LANGUAGE ? undefined : language, dir: directionOf(language) };
}

/** The same language, or failing that another form of it, such as `pt-BR` for `pt-PT`. */
function closest(offered: string[], wanted: string): string | undefined {
  const tag = wanted === UNKNOWN_LANGUAGE ? wanted : languageTag(wanted);
  if (!tag || offered.includes(tag)) return tag;
  // Browsers ask for Norwegian as nb, and packages call it no.
  const spoken = (one: string): string => new Intl.Locale(one).language?.replace(/^n[bn]$/, 'no');
  const written = (one: string): string | undefined => new Intl.Locale(one).maximize().script;
  const kin = offered.filter((one) => spoken(one) === spoken(tag));
  return kin.find((one) => written(one) === written(tag)) ?? kin[0];
}

/** The language that the link asks for, which is then remembered; or an earlier choice; or the browser's; or the default. */
export function chooseLanguage(request: Request, statements: StatementSummary[], asked: string | undefined): string {
  const offered = statements.map(({ language }) => language);
  if (offered.length === 1) return offered[0];
  const earlier = readCookie(request, 'languages')?.split(' ') ?? [];
  const chosen = asked && closest(offered, asked);
  request.res?.vary('Accept-Language');
  if (chosen && request.res) {
    const choices = [...new Set([chosen, ...earlier])].slice(0, REMEMBERED_CHOICES);
    writeCookie(request.res, 'languages', choices.join(' '), REMEMBERED_MS);
  }
  const preferred = [...earlier, ...request.acceptsLanguages()].map((wanted) => closest(offered, wanted));
  return chosen || (preferred.find(Boolean) ?? offered[0]);
}

interface LanguageLinksProps {
  /** The page that the links lead to. */
  path: string;
  statements: Pick<StatementSummary, 'language' | 'name'>[];
  current: string;
}

/** Nothing, for a problem that has one language. */
export function LanguageLinks({ path, statements, current }: LanguageLinksProps): VNode | null {
  if (statements.length < 2) return null;
  return (
    <nav class="languages" aria-label="Language of the statement">
      {statements.map(({ language, name }) => (
        <a
          href={withQuery(path, { lang: language })}
          {...writtenIn(language)}
          aria-current={language === current ? 'true' : undefined}
        >
          {name}
        </a>
      ))}
    </nav>
  );
}
