import type { TeamView } from '@podium/core';
import type { VNode } from 'preact';
import { z } from 'zod';
import { Input, TextArea, UserLink } from '../ui/index.ts';
import { entrantsPath } from './paths.ts';

export function BackToEntrants({ slug }: { slug: string }): VNode {
  return (
    <p>
      <a href={entrantsPath(slug)}>Back to the entrants</a>
    </p>
  );
}

export function Members({ names }: { names: string[] }): VNode {
  return (
    <ul class="members">
      {names.map((name) => (
        <li>
          <UserLink name={name} />
        </li>
      ))}
    </ul>
  );
}

/** A text area with one name a line. */
export const namesField = z.string().transform((text) =>
  text
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean),
);

export const teamFields = z.object({
  name: z.string(),
  members: namesField,
  affiliation: z.string().optional(),
  division: z.string().optional(),
});

export function TeamFields({ team }: { team?: TeamView }): VNode {
  return (
    <>
      <Input label={team ? 'Name' : 'Team name'} name="name" required value={team?.name} />
      <TextArea
        label="Members"
        name="members"
        rows={3}
        required
        value={team?.members.join('\n')}
        hint="User names, one a line."
      />
      <Input label="Affiliation (optional)" name="affiliation" value={team?.affiliation ?? ''} />
      <Input label="Division (optional)" name="division" value={team?.division ?? ''} />
    </>
  );
}
