import type { Route } from '../http/index.ts';
import { accountRoutes } from './account.tsx';
import { adminUserRoutes } from './admin-users.tsx';
import { userApiRoutes } from './api.ts';
import { loginRoutes } from './login.tsx';

export const userRoutes: Route[] = [...loginRoutes, ...accountRoutes, ...userApiRoutes, ...adminUserRoutes];
