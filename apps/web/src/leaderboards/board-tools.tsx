import type { BoardFilter, LeaderboardView } from '@podium/core';
import type { VNode } from 'preact';
import { Button, digestOf, pathOf, shared, usePage, withQuery } from '../ui/index.ts';

interface ChoiceProps {
  name: keyof BoardFilter;
  values: string[];
  chosen?: string;
}

/** A value that was typed into the address is listed too, so that the form says what the board shows. */
function Choice({ name, values, chosen }: ChoiceProps): VNode {
  const listed = chosen === undefined || values.includes(chosen) ? values : [chosen, ...values];
  return (
    <select name={name} aria-label={name === 'division' ? 'Division' : 'Affiliation'}>
      <option value="">All {name}s</option>
      {listed.map((value) => (
        <option value={value} selected={value === chosen}>
          {value}
        </option>
      ))}
    </select>
  );
}

export const FilterChoice = shared(Choice, ({ name, values, chosen = '' }) => `${name} ${digestOf(values)} ${chosen}`);

interface ToolsProps {
  board: LeaderboardView;
  query: BoardFilter & { search?: string };
}

/** The form keeps the rest of the query, such as which of a contest's boards this is. */
export function BoardTools({ board: { mine, affiliations, divisions }, query }: ToolsProps): VNode {
  const { url } = usePage();
  const plain = withQuery(url, { search: null, cursor: null, around: null });
  const kept = [...new URLSearchParams(plain.split('?')[1])];
  const possible: ChoiceProps[] = [
    { name: 'affiliation', values: affiliations, chosen: query.affiliation },
    { name: 'division', values: divisions, chosen: query.division },
  ];
  const choices = possible.filter(({ values, chosen }) => values.length > 0 || chosen !== undefined);
  return (
    <div class="board-tools">
      <form method="get" action={pathOf(url)}>
        {kept
          .filter(([name]) => !choices.some((choice) => choice.name === name))
          .map(([name, value]) => (
            <input type="hidden" name={name} value={value} />
          ))}
        {choices.map((choice) => (
          <FilterChoice {...choice} />
        ))}
        <input type="search" name="search" value={query.search} aria-label="Find a user" placeholder="Find a user" />
        <Button look="plain">{choices.length > 0 ? 'Filter' : 'Search'}</Button>
      </form>
      {mine && (
        <a class="button" href={`${withQuery(plain, { around: 'me' })}#me`}>
          My row
        </a>
      )}
      <a class="button" href={withQuery(`${pathOf(url)}.csv`, Object.fromEntries(kept))}>
        Export CSV
      </a>
    </div>
  );
}
