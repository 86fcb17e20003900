import { LANGUAGES } from '@podium/judge';
import type { VNode } from 'preact';
import { z } from 'zod';
import { languageName } from '../submissions/languages.ts';
import { Checkbox } from '../ui/index.ts';

/** A form sends nothing for no tick, and a list of one as that one alone. */
export const chosenLanguages = z.preprocess((ids) => [ids ?? []].flat(), z.array(z.string())).default([]);

export function LanguageChoices({ chosen }: { chosen: string[] }): VNode {
  return (
    <fieldset class="choices">
      <legend>Tick none to allow all. C++ stands for every one of its dialects.</legend>
      {LANGUAGES.toSorted((a, b) => a.name.localeCompare(b.name, 'en')).map(({ id, name }) => (
        <Checkbox name="languages" value={id} label={name} checked={chosen.includes(id)} />
      ))}
    </fieldset>
  );
}

/** Folded away, as most contests allow all. */
export function FoldedLanguageChoices({ chosen }: { chosen: string[] }): VNode {
  return (
    <details class="folded">
      <summary>Languages: {chosen.map(languageName).join(', ') || 'all'}</summary>
      <LanguageChoices chosen={chosen} />
    </details>
  );
}
