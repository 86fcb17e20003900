import { type Core, hasGroups, Refusal, type Viewer } from '@podium/core';
import type { Request, Response } from 'express';
import type { VNode } from 'preact';
import { renderToString } from 'preact-render-to-string';
import { ErrorPage } from '../ui/error-page.tsx';
import { PageContext, type PageState } from '../ui/page-state.ts';
import { loginPath } from '../ui/paths.ts';
import { SHARED_PLACE } from '../ui/shared.tsx';
import { RequestBody } from './body.ts';
import { authorise, makeCall } from './call.ts';
import { readCookie, writeCookie } from './cookies.ts';
import { applyFailure, type Failure } from './failure.ts';
import { checkFormToken, issueFormToken, refuseOtherSites, viewerOfPageRequest } from './identity.ts';
import { sendKeptPage } from './kept-pages.ts';
import { Reply, redirect } from './replies.ts';
import type { PageRoute } from './route.ts';
import { type RenderedPage, sendHtml } from './send-html.ts';

function renderPage(
  core: Core,
  request: Request,
  content: VNode,
  own: Pick<PageState, 'formToken' | 'now'> & Partial<PageState>,
): RenderedPage {
  const state: PageState = {
    viewer: null,
    url: request.originalUrl,
    theme: readCookie(request, 'theme'),
    registrationOpen: core.settings.registration === 'open',
    assets: request.app.locals.assets,
    sharedParts: [],
    ...own,
  };
  const html = renderToString(<PageContext.Provider value={state}>{content}</PageContext.Provider>);
  return `<!doctype html>${html}`
    .split(SHARED_PLACE)
    .flatMap((text, at) => [text, ...state.sharedParts.slice(at, at + 1)]);
}

async function sendPage(core: Core, response: Response, content: VNode, known: Partial<PageState>): Promise<void> {
  const request = response.req;
  const refreshing = request.get('X-Live-Refresh') !== undefined;
  const notice = refreshing ? undefined : readCookie(request, 'notice');
  if (notice) writeCookie(response, 'notice', '');
  const own = { formToken: issueFormToken(response), now: String(Date.now()), notice, refreshing, ...known };
  sendHtml(
    response,
    renderPage(core, request, content, { ...own, hasGroups: await hasGroups(core, known.viewer ?? null) }),
  );
}

function serveKeptPage(core: Core, route: PageRoute, request: Request, response: Response): Promise<void> {
  return sendKeptPage(core, response, async (blanks) => {
    const result = await route.handle(makeCall(core, route, request, null));
    if (!(result instanceof Reply)) return renderPage(core, request, result, blanks);
    await result.send(response);
    return null;
  });
}

/** The address of a page, from the params and the query of a form that stands on it. */
function addressOfPage({ path }: PageRoute, request: Request): string {
  const filled = path.replace(/:(\w+)/g, (_, name: string) => encodeURIComponent(String(request.params[name])));
  return filled + (/\?.*/.exec(request.originalUrl)?.[0] ?? '');
}

export async function servePage(core: Core, route: PageRoute, request: Request, response: Response): Promise<void> {
  const posted = route.method === 'post';
  if (posted) refuseOtherSites(request);
  const viewer = await viewerOfPageRequest(core, request);
  if (!posted && !viewer && route.access !== 'public') {
    return void redirect(loginPath(request.originalUrl)).send(response);
  }
  if (route.kept && !viewer && !readCookie(request, 'notice')) return serveKeptPage(core, route, request, response);
  // A contestant's form is read before it is refused, so that a session's end loses no text. An organiser's may be huge.
  if (route.access !== 'user') authorise(route, viewer);
  const body = new RequestBody();
  const url = route.retry ? addressOfPage(route.retry, request) : request.originalUrl;
  const answer = async (result: VNode | Reply, refused?: PageState['refused']): Promise<unknown> =>
    result instanceof Reply ? result.send(response) : sendPage(core, response, result, { viewer, url, refused });
  try {
    if (posted) {
      await body.read(request, route, core, viewer);
      checkFormToken(request, body.fields.csrf);
    }
    await answer(await route.handle(makeCall(core, route, request, viewer, body)));
  } catch (error) {
    if (!route.retry || response.headersSent || wantsJson(request)) throw error;
    const again = await retry(core, route.retry, request, viewer);
    if (!again) throw error;
    const { detail } = applyFailure(core, response, error);
    await answer(again, { action: request.path, reason: detail, fields: body.fields });
  } finally {
    await body.discard();
  }
}

/** Null if the page cannot be shown either. */
async function retry(core: Core, route: PageRoute, request: Request, viewer: Viewer): Promise<VNode | null> {
  try {
    const result = await route.handle(makeCall(core, route, request, viewer));
    return result instanceof Reply ? null : result;
  } catch (error) {
    if (!(error instanceof Refusal)) core.log.warn({ err: error }, 'a refused form could not be shown again');
    return null;
  }
}

/** An island that asks for JSON gets its errors as JSON. */
export function wantsJson(request: Request): boolean {
  return request.accepts('html', 'json') === 'json';
}

export async function sendErrorPage(core: Core, response: Response, failure: Failure): Promise<void> {
  const request = response.req;
  const viewer = failure.status < 500 ? await viewerOfPageRequest(core, request).catch(() => null) : null;
  const url = request.method === 'GET' ? request.originalUrl : '/';
  await sendPage(core, response, <ErrorPage status={failure.status} detail={failure.detail} />, { viewer, url });
}
