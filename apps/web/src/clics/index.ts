import type { Route } from '../http/index.ts';
import { clicsApi } from './api.ts';
import { feedFile } from './feed-file.ts';

export const clicsRoutes: Route[] = [...clicsApi, feedFile];
