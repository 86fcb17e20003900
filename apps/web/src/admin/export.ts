import { exportProblem } from '@podium/core';
import { api, bySlug, type Call, download, page, type Reply, type Route } from '../http/index.ts';

async function handle({ core, viewer, params: { slug } }: Call<'admin', { slug: string }>): Promise<Reply> {
  return download(`${slug}.zip`, await exportProblem(core, viewer, slug));
}

export const exportRoutes: Route[] = [
  page({ path: '/admin/problems/:slug/export', access: 'organiser', params: bySlug, handle }),
  api({
    method: 'get',
    path: '/problems/:slug/package',
    access: 'organiser',
    summary: 'The problem and its published tests, as an ICPC package',
    params: bySlug,
    produces: 'application/zip',
    handle,
  }),
];
