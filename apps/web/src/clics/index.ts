import type { Route } from '../http/index.ts';
import { clicsApi } from './api.ts';
import { feedFile } from './card.tsx';

export const clicsRoutes: Route[] = [...clicsApi, feedFile];
