import { getOwner, handOver, ownedThing, ownerField } from '@podium/core';
import type { VNode } from 'preact';
import { z } from 'zod';
import { api, bySlug, form, page, type Route, redirect } from '../http/index.ts';
import { AdminLayout, Button, Card, Form, Input } from '../ui/index.ts';

const KINDS = ownedThing.shape.kind.options;

type Kind = (typeof KINDS)[number];

const MEANINGS: Record<Kind, string> = {
  problem: 'Its owner sees its secret tests and the sources of its practice submissions, and can change it.',
  contest: 'Its owner sees its entrants and their sources, and can change it. Its problems keep their own owners.',
  group: 'Its owner sees its members and grades, and runs its assignments. Their problems keep their own owners.',
};

export function OwnerLink({ kind, slug }: { kind: Kind; slug: string }): VNode {
  return (
    <a class="button small" href={`/admin/${kind}s/${slug}/owner`}>
      Owner
    </a>
  );
}

function routesFor(kind: Kind): Route[] {
  const path = `/${kind}s/:slug/owner`;
  const byAdmin = { access: 'admin', params: bySlug } as const;
  const ownerPage = page({
    ...byAdmin,
    path: `/admin${path}`,
    async handle({ core, viewer, params: { slug } }) {
      const { owner } = await getOwner(core, viewer, { kind, slug });
      return (
        <AdminLayout title={`The owner of ${slug}`} lead={MEANINGS[kind]}>
          <Card>
            <Form action={`/admin/${kind}s/${slug}/owner`}>
              <Input
                label="Owner"
                name="owner"
                value={owner ?? ''}
                hint="An organiser's name. Admins manage it in any case."
              />
              <Button>Hand it over</Button>
            </Form>
          </Card>
        </AdminLayout>
      );
    },
  });
  return [
    ownerPage,
    form({
      ...byAdmin,
      path: `/admin${path}`,
      body: z.object({ owner: z.string().trim().max(200) }),
      retry: ownerPage,
      async handle({ core, viewer, params: { slug }, body }) {
        await handOver(core, viewer, { kind, slug }, { owner: body.owner || null });
        return redirect(`/admin/${kind}s/${slug}`, `The ${kind} is handed over.`);
      },
    }),
    api({
      ...byAdmin,
      method: 'get',
      path,
      summary: `Who owns a ${kind}`,
      reply: ownerField,
      handle: ({ core, viewer, params: { slug } }) => getOwner(core, viewer, { kind, slug }),
    }),
    api({
      ...byAdmin,
      method: 'put',
      path,
      summary: `Give a ${kind} to an organiser`,
      body: ownerField,
      handle: ({ core, viewer, params: { slug }, body }) => handOver(core, viewer, { kind, slug }, body),
    }),
  ];
}

export const ownerRoutes: Route[] = KINDS.flatMap(routesFor);
