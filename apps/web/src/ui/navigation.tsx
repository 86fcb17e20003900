import type { VNode } from 'preact';
import { usePage } from './page-state.ts';
import { pathOf, withQuery } from './paths.ts';

export interface Link {
  href: string;
  label: string;
  /** If no link of a list says, the current one is the longest that the page's path begins with. */
  current?: boolean;
}

export function NavLinks({ links }: { links: Link[] }): VNode {
  const path = `${pathOf(usePage().url)}/`;
  const [closest] = links
    .filter(({ href }) => path.startsWith(`${href}/`))
    .sort((a, b) => b.href.length - a.href.length);
  const current = links.find((link) => link.current) ?? closest;
  return (
    <>
      {links.map((link) => (
        <a href={link.href} aria-current={link === current ? 'page' : undefined}>
          {link.label}
        </a>
      ))}
    </>
  );
}

export function Tabs({ links, label = 'Section' }: { links: Link[]; label?: string }): VNode {
  return (
    <nav class="tabs" aria-label={label}>
      <NavLinks links={links} />
    </nav>
  );
}

/** Links to the first and the next page of a list, keeping the rest of the query. */
export function Pagination({ next }: { next: string | null }): VNode | null {
  const { url } = usePage();
  const later = /[?&](cursor|around)=/.test(url);
  if (!later && !next) return null;
  return (
    <nav class="pagination" aria-label="Pages">
      {later && (
        <a class="button small" href={withQuery(url, { cursor: null, around: null })}>
          ← First page
        </a>
      )}
      {next && (
        <a class="button small" rel="next" href={withQuery(url, { cursor: next })}>
          Next page →
        </a>
      )}
    </nav>
  );
}
