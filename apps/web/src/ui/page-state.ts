import type { Viewer } from '@podium/core';
import { type Context, createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Assets } from '../http/assets.ts';
import type { Fields } from '../http/body.ts';

/** A piece of a page, ready to be sent. */
export interface PagePart {
  bytes: Buffer;
  /** Deflate blocks that refer to nothing before them, and so can stand anywhere in a stream. Null if it is too large. */
  deflated: Buffer | null;
}

/** What any component may know of the request that it is rendered for. */
export interface PageState {
  viewer: Viewer;
  /** Whether the viewer is a member of a group. */
  hasGroups?: boolean;
  /** The path and query that show this page. */
  url: string;
  formToken: string;
  /** The server's clock, in milliseconds. */
  now: string;
  theme?: string;
  registrationOpen: boolean;
  assets: Assets;
  /** Filled as the page is rendered, in its order. */
  sharedParts: PagePart[];
  /** The browser wants only the page's live regions. */
  refreshing?: boolean;
  /** Left by the redirect that led here. */
  notice?: string;
  /** The form that was just sent and refused. */
  refused?: { action: string; reason: string; fields: Fields };
}

export const PageContext: Context<PageState | null> = createContext<PageState | null>(null);

export function usePage(): PageState {
  const state = useContext(PageContext);
  if (!state) throw new Error('A component was rendered outside a page.');
  return state;
}
