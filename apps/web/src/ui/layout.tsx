import { isAdmin, isOrganiser, type Viewer } from '@podium/core';
import type { ComponentChildren, VNode } from 'preact';
import { Notice } from './blocks.tsx';
import { Form } from './forms.tsx';
import { type Link, NavLinks, Tabs } from './navigation.tsx';
import { usePage } from './page-state.ts';
import { loginPath, pathOf, withQuery } from './paths.ts';

const SECTIONS: Link[] = [
  { href: '/problems', label: 'Problems' },
  { href: '/contests', label: 'Contests' },
  { href: '/leaderboard', label: 'Leaderboard' },
  { href: '/submissions', label: 'Submissions' },
];

const THEMES = { auto: 'Auto', light: 'Light', dark: 'Dark' };

export interface LayoutProps {
  /** The heading, and the window's title. */
  title: string;
  /** The heading's attributes, where it may not be in English. */
  titleLanguage?: { lang?: string; dir: 'ltr' | 'rtl' | 'auto' };
  /** The window's title, where the heading alone would not tell tabs apart. */
  windowTitle?: string;
  /** A small line above the heading, such as a link to the page's parent. */
  above?: ComponentChildren;
  /** A line below the heading. */
  lead?: ComponentChildren;
  /** Buttons beside the heading. */
  actions?: ComponentChildren;
  tabs?: Link[];
  /** `narrow` suits one small form. With `bare`, the children bring their own `h1`. */
  shape?: 'narrow' | 'bare';
  children?: ComponentChildren;
}

function AccountLinks(): VNode {
  const { viewer, url, registrationOpen } = usePage();
  if (viewer) {
    return (
      <a class="account-link" href="/account">
        <span class="avatar" aria-hidden="true">
          {[...viewer.name][0].toUpperCase()}
        </span>
        <bdi>{viewer.name}</bdi>
      </a>
    );
  }
  const entering = ['/login', '/register'].includes(pathOf(url));
  const next = entering ? (new URLSearchParams(url.split('?')[1]).get('next') ?? '/') : url;
  return (
    <div class="row">
      <a class="button quiet small" href={loginPath(next)}>
        Log in
      </a>
      {registrationOpen && (
        <a class="button small" href={withQuery('/register', { next: next === '/' ? null : next })}>
          Register
        </a>
      )}
    </div>
  );
}

/** What the pages under `/admin` are called. */
export function adminName(viewer: Viewer): string {
  return isAdmin(viewer) ? 'Admin' : 'Organise';
}

function SiteHeader(): VNode {
  const { viewer, hasGroups } = usePage();
  const links = [
    ...SECTIONS,
    ...(hasGroups ? [{ href: '/groups', label: 'Groups' }] : []),
    ...(isOrganiser(viewer) ? [{ href: '/admin', label: adminName(viewer) }] : []),
  ];
  return (
    <header class="site-header">
      <div class="container">
        <a class="brand" href="/">
          <svg viewBox="0 0 24 24" aria-hidden="true">
            <rect x="1" y="10" width="6.5" height="12" rx="1.5" />
            <rect x="8.75" y="3" width="6.5" height="19" rx="1.5" class="first" />
            <rect x="16.5" y="14" width="6.5" height="8" rx="1.5" />
          </svg>
          Podium
        </a>
        <nav aria-label="Site">
          <NavLinks links={links} />
        </nav>
        <AccountLinks />
      </div>
    </header>
  );
}

function SiteFooter(): VNode {
  const { theme = 'auto', url } = usePage();
  return (
    <footer class="site-footer container">
      <span>
        Podium · <a href="/languages">Languages</a> · <a href="/api">API</a>
      </span>
      <Form action="/theme" class="theme-switch">
        <input type="hidden" name="next" value={url} />
        {Object.entries(THEMES).map(([value, label]) => (
          <button type="submit" name="theme" value={value} aria-pressed={value === theme} title={`${label} theme`}>
            {label}
          </button>
        ))}
      </Form>
    </footer>
  );
}

/** Every page. Its children are stacked with an even gap. */
export function Layout({
  title,
  titleLanguage,
  windowTitle,
  above,
  lead,
  actions,
  tabs,
  shape,
  children,
}: LayoutProps): VNode {
  const { assets, theme, notice, refused, formToken, now, url, refreshing } = usePage();
  if (refreshing) return <main>{children}</main>;
  return (
    <html lang="en" data-theme={theme} data-url={url} data-now={now}>
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta name="csrf-token" content={formToken} />
        <title>{`${windowTitle ?? title} · Podium`}</title>
        <link rel="icon" href={assets.icon} type="image/svg+xml" />
        <link rel="stylesheet" href={assets.style} />
        <script type="module" src={assets.script} />
      </head>
      <body>
        <a class="skip-link" href="#content">
          Skip to the content
        </a>
        <SiteHeader />
        <main id="content" class={`container stack ${shape ?? ''}`}>
          {shape !== 'bare' && (
            <div class="page-head">
              <div>
                {above && <p class="above">{above}</p>}
                <h1 {...titleLanguage}>{title}</h1>
                {lead && <p class="lead">{lead}</p>}
              </div>
              {actions && <div class="row">{actions}</div>}
              {tabs && <Tabs links={tabs} />}
            </div>
          )}
          {notice && <Notice tone="good">{notice}</Notice>}
          {refused && <Notice tone="bad">{refused.reason}</Notice>}
          {children}
        </main>
        <SiteFooter />
      </body>
    </html>
  );
}
