import {
  type Finding,
  finding,
  getReadiness,
  isAdmin,
  type ReadinessView,
  readinessView,
  type Viewer,
} from '@podium/core';
import type { VNode } from 'preact';
import { z } from 'zod';
import { managePath, testSetPath } from '../admin/parts.tsx';
import { api, bySlug, type Route } from '../http/index.ts';
import { Notice, Section, Table, usePage } from '../ui/index.ts';

const cureView = z.object({ label: z.string(), path: z.string().describe('Of a page of this site.') });

type Cure = z.infer<typeof cureView>;

/** Null where the viewer has no page on which to mend it. */
function cureOf(viewer: Viewer, slug: string, { kind, problem, testSetId }: Finding, unchecked: string[]): Cure | null {
  const ofSet = (label: string, tab: string): Cure | null =>
    testSetId === null ? null : { label, path: testSetPath(testSetId) + tab };
  switch (kind) {
    case 'no-worker':
      return isAdmin(viewer) ? { label: 'See the workers', path: '/admin' } : null;
    case 'no-language':
      return isAdmin(viewer)
        ? { label: 'See the workers', path: '/admin' }
        : { label: 'See the languages', path: '/languages' };
    case 'no-entrants':
      return { label: 'Add entrants', path: `/admin/contests/${slug}/entrants` };
    case 'empty-group':
      return { label: 'Add members', path: '/admin/groups' };
    case 'no-tests':
      return problem === null || unchecked.includes(problem)
        ? null
        : { label: 'Publish tests', path: managePath(problem) };
    case 'public-seed':
      return ofSet('Regenerate the tests', '/programs');
    case 'no-solutions':
      return ofSet('Add a solution', '/programs');
    case 'unverified':
      return ofSet('Verify', '/verification');
    case 'failed-verification':
      return ofSet('See what failed', '/verification');
    case 'tight-limit':
      return ofSet('Fit the limit', '');
    case 'shared-problem':
      return { label: 'Change the problems', path: `/admin/contests/${slug}#settings` };
  }
}

function CureLink({ cure }: { cure: Cure | null }): VNode {
  return cure ? <a href={cure.path}>{cure.label}</a> : <span class="muted">Ask an admin</span>;
}

/** For the Manage page of a contest that has not started. */
export function Readiness({
  slug,
  readiness: { items, unchecked },
}: {
  slug: string;
  readiness: ReadinessView;
}): VNode {
  const { viewer } = usePage();
  const aside = unchecked.length > 0 && `Only its owner can check the tests of ${unchecked.join(', ')}.`;
  if (items.length === 0) return <Notice tone="good">All is ready for the start. {aside}</Notice>;
  return (
    <Section title="Not ready yet">
      <Table
        label="What is not ready"
        rows={items}
        columns={[
          {
            head: 'Cause',
            class: 'grow',
            cell: ({ problem, cause }) => (
              <>
                {problem && <strong>{problem}: </strong>}
                {cause}
              </>
            ),
          },
          { head: 'Cure', class: 'below', cell: (item) => <CureLink cure={cureOf(viewer, slug, item, unchecked)} /> },
        ]}
      />
      {aside && <p class="muted">{aside}</p>}
    </Section>
  );
}

export const readinessRoute: Route = api({
  method: 'get',
  path: '/contests/:slug/readiness',
  access: 'organiser',
  summary: 'What should be seen to before the contest starts',
  params: bySlug,
  reply: readinessView.extend({
    items: z.array(finding.extend({ cure: cureView.nullable() })).describe('Empty if the contest is ready.'),
  }),
  async handle({ core, viewer, params: { slug } }) {
    const { items, unchecked } = await getReadiness(core, viewer, slug);
    return { items: items.map((item) => ({ ...item, cure: cureOf(viewer, slug, item, unchecked) })), unchecked };
  },
});
