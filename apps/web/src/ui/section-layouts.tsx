import { isAdmin } from '@podium/core';
import type { VNode } from 'preact';
import { adminName, Layout, type LayoutProps } from './layout.tsx';
import type { Link } from './navigation.tsx';
import { usePage } from './page-state.ts';

const ADMIN_TABS: (Link & { adminsOnly?: true })[] = [
  { href: '/admin', label: 'Status', adminsOnly: true },
  { href: '/admin/problems', label: 'Problems' },
  { href: '/admin/contests', label: 'Contests' },
  { href: '/admin/groups', label: 'Groups' },
  { href: '/admin/users', label: 'Users', adminsOnly: true },
  { href: '/admin/actions', label: 'Record' },
];

/** `under` is the address of the tab to mark, for a page whose own address does not begin with it. */
export function AdminLayout({ under, ...props }: LayoutProps & { under?: string }): VNode {
  const { viewer } = usePage();
  const name = adminName(viewer);
  const tabs = ADMIN_TABS.filter(({ adminsOnly }) => !adminsOnly || isAdmin(viewer)).map(({ href, label }) => {
    return { href, label, current: href === under };
  });
  return <Layout above={name} windowTitle={`${props.title} · ${name}`} tabs={tabs} {...props} />;
}

interface ProblemLayoutProps extends Omit<LayoutProps, 'title' | 'tabs'> {
  problem: { slug: string; title: string; managed: boolean; hasEditorial: boolean };
  /** Which of the problem's pages this is, for the window's title. */
  part?: string;
}

/** The heading and the tabs that all of a problem's pages share. */
export function ProblemLayout({ problem, part, ...rest }: ProblemLayoutProps): VNode {
  const { slug, title, managed, hasEditorial } = problem;
  const tabs = [
    { href: `/problems/${slug}`, label: 'Statement' },
    { href: `/problems/${slug}/submit`, label: 'Submit' },
    { href: `/problems/${slug}/submissions`, label: 'My submissions' },
    { href: `/problems/${slug}/leaderboard`, label: 'Leaderboard' },
    ...(hasEditorial ? [{ href: `/problems/${slug}/editorial`, label: 'Editorial' }] : []),
    ...(managed ? [{ href: `/admin/problems/${slug}`, label: 'Manage' }] : []),
  ];
  const above = <a href="/problems">Problems</a>;
  return <Layout title={title} windowTitle={part && `${part} · ${title}`} above={above} tabs={tabs} {...rest} />;
}
