import type { Core } from '@podium/core';
import { SetupError } from '@podium/judge';
import compression from 'compression';
import express, { type Express, type NextFunction, type Request, type Response } from 'express';
import { CLICS_ROOT, clicsGate } from './clics/protocol.ts';
import { ASSETS_FOLDER, readAssets } from './http/assets.ts';
import { nothingHere } from './http/call.ts';
import { applyFailure, Malformed } from './http/failure.ts';
import { securityHeaders } from './http/security-headers.ts';
import { sendProblem, serveApi } from './http/serve-api.ts';
import { sendErrorPage, servePage, wantsJson } from './http/serve-page.tsx';
import { blobRouter } from './machines/blobs.ts';
import { metricsRouter } from './machines/metrics.ts';
import { ROUTES } from './routes.ts';

/** The setting is a number of proxies, or a list of their addresses and subnets. `true` means one proxy. */
function trustProxies(app: Express, setting = 'false'): void {
  const hops = { true: 1, false: 0 }[setting] ?? Number(setting);
  try {
    app.set('trust proxy', Number.isInteger(hops) ? hops : setting);
  } catch {
    throw new SetupError('The setting PODIUM_TRUST_PROXY must be a number of proxies, or a list of their addresses.');
  }
}

export function makeApp(core: Core): Express {
  const app = express();
  app.locals.assets = readAssets();
  app.set('etag', false);
  trustProxies(app, core.settings.trustProxy);
  app.disable('x-powered-by');
  app.use(securityHeaders(), compression());
  app.use('/assets', express.static(ASSETS_FOLDER, { immutable: true, maxAge: '1y', index: false, redirect: false }));
  app.use(CLICS_ROOT, clicsGate);
  app.use((request: Request, response: Response, next: NextFunction) => {
    response.set('Cache-Control', 'no-store');
    next(request.url.includes('%00') ? new Malformed('The address holds a NUL byte.') : undefined);
  });
  app.use(metricsRouter(core));
  app.use('/internal/blobs', blobRouter(core));
  for (const route of ROUTES) {
    app[route.method](route.path, (request: Request, response: Response) =>
      route.kind === 'api' ? serveApi(core, route, request, response) : servePage(core, route, request, response),
    );
  }
  app.use((_request: Request, _response: Response, next: NextFunction) => next(nothingHere()));
  app.use(async (error: unknown, request: Request, response: Response, _next: NextFunction) => {
    if (response.headersSent || response.destroyed) {
      core.log.debug({ err: error, path: request.path }, 'a reply was cut short');
      return void response.destroy();
    }
    const failure = applyFailure(core, response, error);
    if (response.locals.sendFailure) response.locals.sendFailure(response, failure);
    else if (/^\/(api\/|internal\/|metrics$)/.test(request.path) || wantsJson(request)) sendProblem(response, failure);
    else await sendErrorPage(core, response, failure);
  });
  return app;
}
