import type { Route } from '../http/index.ts';
import { signInApiRoutes } from './api.ts';
import { loginLinkRoutes } from './login-link.tsx';
import { providerRoutes } from './provider.tsx';

export const signInRoutes: Route[] = [...providerRoutes, ...loginLinkRoutes, ...signInApiRoutes];
