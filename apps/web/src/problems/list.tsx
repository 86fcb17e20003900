/** The list of problems: the home page, the page that searches it, and the API. */
import {
  listProblems,
  listTags,
  type ProblemQuery,
  pageOf,
  pageQuery,
  problemQuery,
  problemRow,
  type TagView,
  tagView,
} from '@podium/core';
import { tidyTags } from '@podium/judge';
import type { VNode } from 'preact';
import { z } from 'zod';
import { api, page, type Route, redirect } from '../http/index.ts';
import { Field, FilterForm, Input, Layout, Pagination, Select, shared, usePage } from '../ui/index.ts';
import { ProblemTable } from './problem-table.tsx';
import { Welcome } from './welcome.tsx';

const ROWS = { limit: pageQuery.shape.limit.unwrap().default(50) };

const ORDERS = [
  ['', 'Oldest first'],
  ['newest', 'Newest first'],
  ['title', 'By title'],
  ['entrants', 'Most entrants'],
] as const;

const STATES = [
  ['', 'All'],
  ['true', 'Solved'],
  ['false', 'Not solved'],
] as const;

/** A chosen tag that no problem has stays chosen, so that the form says why nothing is listed. */
const TagOptions = shared(
  ({ tags, chosen }: { tags: TagView[]; chosen: string }) => (
    <>
      <option value="">Any</option>
      {chosen && !tags.some(({ tag }) => tag === chosen) && <option selected>{chosen}</option>}
      {tags.map(({ tag, problems }) => (
        <option value={tag} selected={tag === chosen}>
          {tag} ({problems})
        </option>
      ))}
    </>
  ),
  JSON.stringify,
);

function Filters({ query, tags }: { query: ProblemQuery; tags: TagView[] }): VNode {
  const chosen = tidyTags([query.tag ?? '']).join(', ');
  return (
    <FilterForm button="Show">
      <Input label="Search" name="search" type="search" maxlength={200} value={query.search} />
      {(tags.length > 0 || chosen) && (
        <Field
          label="Tag"
          control={(links) => (
            <select name="tag" {...links}>
              <TagOptions tags={tags} chosen={chosen} />
            </select>
          )}
        />
      )}
      {usePage().viewer && <Select label="Solved by me" name="solved" options={STATES} value={query.solved} />}
      <Select label="Order" name="sort" options={ORDERS} value={query.sort} />
    </FilterForm>
  );
}

export const listRoutes: Route[] = [
  page({
    path: '/',
    access: 'public',
    kept: true,
    query: pageQuery.extend(ROWS),
    async handle({ core, viewer, query }) {
      if (viewer) return redirect('/problems');
      const { items, next } = await listProblems(core, viewer, query);
      return (
        <Layout title="Welcome" shape="bare">
          <Welcome />
          <ProblemTable problems={items} />
          <Pagination next={next} />
        </Layout>
      );
    },
  }),
  page({
    path: '/problems',
    access: 'public',
    kept: true,
    query: problemQuery.extend(ROWS),
    async handle({ core, viewer, query }) {
      const [{ items, next }, tags] = await Promise.all([listProblems(core, viewer, query), listTags(core, viewer)]);
      const { search, tag, solved, tried, managed, cursor } = query;
      const isNarrowed = Boolean(search || tag || solved || tried || managed || cursor);
      const lead = 'An exact problem has right answers. In a challenge, there is always a better score to find.';
      return (
        <Layout title="Problems" lead={lead}>
          {(items.length > 0 || isNarrowed) && <Filters query={query} tags={tags} />}
          <ProblemTable problems={items} isNarrowed={isNarrowed} />
          <Pagination next={next} />
        </Layout>
      );
    },
  }),
  api({
    method: 'get',
    path: '/problems',
    access: 'public',
    summary: 'The problems, with your result on each',
    query: problemQuery,
    reply: pageOf(problemRow),
    handle: ({ core, viewer, query }) => listProblems(core, viewer, query),
  }),
  api({
    method: 'get',
    path: '/tags',
    access: 'public',
    summary: 'The problems’ tags, with how many have each',
    reply: z.object({ items: z.array(tagView) }),
    handle: async ({ core, viewer }) => ({ items: await listTags(core, viewer) }),
  }),
];
