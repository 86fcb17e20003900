import type { Account, Core, Settings, Viewer } from '@podium/core';
import type { Request } from 'express';
import type { VNode } from 'preact';
import type { z } from 'zod';
import type { Reply } from './replies.ts';

export const API_ROOT = '/api/v1';

/** Who is let in at all. Core decides the rest, such as whose submission it is. */
type Access = 'public' | 'user' | 'organiser' | 'admin';

/** A file that came with the request. It is removed once the handler's reply has been sent. */
export interface Upload {
  field: string;
  /** As the client gave it, folders included: text to show or to match, never a path to open. */
  name: string;
  path: string;
  size: number;
}

export interface UploadRule {
  /** For all of the files together. */
  maxBytes(settings: Settings): number;
  /** 1 if not given. */
  maxFiles?: number;
  /** The rule in its place for one request, where that depends on what the path names. */
  narrow?(core: Core, viewer: Viewer, params: Request['params']): Promise<UploadRule>;
}

/** One request, authorised and parsed. */
export interface Call<Level extends Access = Access, Params = unknown, Query = unknown, Body = unknown> {
  core: Core;
  viewer: Level extends 'public' ? Viewer : Account;
  params: Params;
  query: Query;
  body: Body;
  files: Upload[];
  /** For headers. */
  request: Request;
}

interface Declaration<Level extends Access, Params, Query, Body, Result> {
  /** In Express's notation: `/problems/:slug`, `/files/*path`. */
  path: string;
  access: Level;
  /** A path that does not fit is a 404. */
  params?: z.ZodType<Params>;
  query?: z.ZodType<Query>;
  body?: z.ZodType<Body>;
  /** Lets a multipart body carry files. */
  upload?: UploadRule;
  handle(call: Call<Level, Params, Query, Body>): Result | Promise<Result>;
}

interface ApiDetails<Result> {
  method: 'get' | 'post' | 'put' | 'patch' | 'delete';
  summary: string;
  /** What the handler returns is passed through it, so nothing undeclared is sent. */
  reply?: z.ZodType<Result>;
  /** The media type, where the handler returns a {@link Reply} in place of JSON. */
  produces?: string;
  /** If not given, 200, or 204 where there is nothing to send. */
  status?: number;
  /** The request headers that it reads, each with its meaning. */
  headers?: Record<string, string>;
}

type Erased<Result> = Declaration<Access, unknown, unknown, unknown, Result>;

export interface PageRoute extends Erased<VNode | Reply> {
  kind: 'page';
  method: 'get' | 'post';
  retry?: PageRoute;
  /** Whether visitors may be given it from memory. Only for a page that reads nothing but core's copies. */
  kept?: boolean;
}

export interface ApiRoute extends Erased<unknown>, ApiDetails<unknown> {
  kind: 'api';
  status: number;
  /** Who is asking, for a route that takes more than a bearer token. */
  identify?(core: Core, request: Request): Promise<Viewer>;
}

export type Route = PageRoute | ApiRoute;

/** A GET for a browser, known by its session. Empty query values, as a filter form sends them, count as absent. */
export function page<Level extends Access, Params, Query>(
  declaration: Omit<Declaration<Level, Params, Query, unknown, VNode | Reply>, 'body' | 'upload'> &
    Pick<PageRoute, 'kept'>,
): PageRoute {
  return { ...declaration, kind: 'page', method: 'get' } as PageRoute;
}

/**
 * A POST from a `<Form>`, checked against forgery. If it is refused, the page `retry` is shown in its place, from the
 * same params and query, with the reason at its top and what was typed still in the fields.
 */
export function form<Level extends Access, Params, Query, Body>(
  declaration: Declaration<Level, Params, Query, Body, VNode | Reply> & { retry?: PageRoute },
): PageRoute {
  return { ...declaration, kind: 'page', method: 'post' } as PageRoute;
}

/** A route below {@link API_ROOT}, known by its bearer token. It describes itself in the OpenAPI document. */
export function api<Level extends Access, Params, Query, Body, Result = void>(
  declaration: Declaration<Level, Params, Query, Body, NoInfer<Result> | Reply> & ApiDetails<Result>,
): ApiRoute {
  const { path, reply, produces, status = reply || produces ? 200 : 204 } = declaration;
  return { ...declaration, kind: 'api', path: API_ROOT + path, status } as ApiRoute;
}
