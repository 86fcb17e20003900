import type { VNode } from 'preact';
import { Layout } from './layout.tsx';
import { usePage } from './page-state.ts';
import { loginPath } from './paths.ts';

const TITLES: Record<number, string> = {
  401: 'Log in first',
  403: 'Not allowed',
  404: 'Not found',
  413: 'Too large',
  429: 'Not so fast',
  503: 'Back in a moment',
};

export function ErrorPage({ status, detail }: { status: number; detail: string }): VNode {
  const { url } = usePage();
  const title = TITLES[status] ?? (status < 500 ? 'That did not work' : 'Something went wrong');
  return (
    <Layout title={title} shape="bare">
      <div class="error-page">
        <p class="above">Error {status}</p>
        <h1>{title}</h1>
        <p class="lead">{detail}</p>
        <a class="button" href={status === 401 ? loginPath(url) : '/problems'}>
          {status === 401 ? 'Log in' : 'Go to the problems'}
        </a>
      </div>
    </Layout>
  );
}
