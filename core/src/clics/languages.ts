import { LANGUAGES, OUTPUTS } from '@podium/judge';
import type { FullContest } from '../contests/stored.ts';
import type { Core } from '../core.ts';
import { offeredLanguages } from '../queue/workers.ts';
import { identifier } from './format.ts';
import type { ClicsObject } from './objects.ts';

/** A submission must name a language, and a board does not tell it. */
export const UNDISCLOSED = 'undisclosed';

const OTHER_NAMES: Record<string, string> = { [UNDISCLOSED]: 'Undisclosed', [OUTPUTS]: 'Outputs' };

/** Podium's ids are the specification's, but for one. */
export function languageIdOf(id: string): string {
  return id === 'python' ? 'python3' : identifier(id);
}

/** Those that the contest offers, and any other that the submissions name. */
export async function listLanguagesOf(
  core: Core,
  contest: FullContest,
  submissions: ClicsObject[],
): Promise<ClicsObject[]> {
  const offered = await offeredLanguages(core, contest.languages.length > 0 ? contest.languages : null);
  const ids = new Set(offered.map(({ id }) => languageIdOf(id)));
  for (const { language_id } of submissions) ids.add(language_id as string);
  return [...ids].sort().map((id) => {
    const language = LANGUAGES.find((one) => languageIdOf(one.id) === id);
    return {
      id,
      name: language?.name ?? OTHER_NAMES[id] ?? id,
      entry_point_required: false,
      extensions: language?.extensions.map((extension) => extension.slice(1)) ?? [],
    };
  });
}
