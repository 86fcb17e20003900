/** Printing a contest's login slips again, after a page that says whose passwords that replaces. */
import { findSlipHolders, getManagedContest, reprintSlips, type SlipHolder, slipChoice } from '@podium/core';
import type { VNode } from 'preact';
import { ContestLayout } from '../contests/contest-layout.tsx';
import { bySlug, form, page, type Route } from '../http/index.ts';
import { ActionButton, Card, Empty, formatCount, withQuery } from '../ui/index.ts';
import { BackToEntrants, Members } from './parts.tsx';
import { slipsPath } from './paths.ts';
import { LoginSlips, siteAddress } from './slips.tsx';

const route = { path: '/admin/contests/:slug/slips', access: 'organiser', params: bySlug, query: slipChoice } as const;

const WHOSE =
  "Slips are for contestants' accounts that an import made. An organiser prints those of their own imports.";

function Confirmation({ action, holders, others }: { action: string; holders: SlipHolder[]; others: number }): VNode {
  if (holders.length === 0) {
    return <Empty title="There are no slips to print">{WHOSE}</Empty>;
  }
  const accounts = formatCount(holders.length, 'account');
  return (
    <Card title="Print login slips again">
      <p>
        Passwords are not kept, so this gives a new one to <strong>{accounts}</strong>. Earlier slips stop working, and
        whoever is logged in with one is logged out, in every contest and group.
      </p>
      <Members names={holders.map(({ name }) => name)} />
      {others > 0 && (
        <p class="muted">
          No slip is printed for {formatCount(others, 'other account')}. {WHOSE}
        </p>
      )}
      <ActionButton action={action} confirm={`Replace the password of ${accounts}?`} look="danger">
        Set new passwords
      </ActionButton>
    </Card>
  );
}

const confirmationPage = page({
  ...route,
  async handle({ core, viewer, params: { slug }, query }) {
    const contest = await getManagedContest(core, viewer, slug);
    const chosen = await findSlipHolders(core, viewer, slug, query);
    return (
      <ContestLayout contest={contest} part="Login slips">
        <Confirmation action={withQuery(slipsPath(slug), query)} {...chosen} />
        <BackToEntrants slug={slug} />
      </ContestLayout>
    );
  },
});

export const slipPageRoutes: Route[] = [
  confirmationPage,
  form({
    ...route,
    retry: confirmationPage,
    async handle({ core, viewer, params: { slug }, query, request }) {
      const contest = await getManagedContest(core, viewer, slug);
      const slips = (await reprintSlips(core, viewer, slug, query)).map(({ team, ...slip }) => ({
        ...slip,
        holder: team,
      }));
      return (
        <ContestLayout contest={contest} part="Login slips">
          <LoginSlips site={siteAddress(request)} title={contest.title} slips={slips} />
          <BackToEntrants slug={slug} />
        </ContestLayout>
      );
    },
  }),
];
