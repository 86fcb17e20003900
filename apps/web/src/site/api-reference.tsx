import type { VNode } from 'preact';
import type { z } from 'zod';
import { api, json, page, type Route } from '../http/index.ts';
import { ACCESS_WORDS, jsonSchemaOf, openApiDocument, tagOf, templateOf } from '../http/openapi.ts';
import { API_ROOT, type ApiRoute } from '../http/route.ts';
import { outlineOf } from '../http/schema-outline.ts';
import { Badge, Layout, Section, TextBlock } from '../ui/index.ts';

const METHOD_TONES = { get: 'info', post: 'good', put: 'warn', patch: 'warn', delete: 'bad' } as const;

function Outline({ title, schema, io }: { title: string; schema?: z.ZodType; io: 'input' | 'output' }): VNode | null {
  return schema ? <TextBlock title={title} text={outlineOf(jsonSchemaOf(schema, io))} /> : null;
}

function Endpoint({ route }: { route: ApiRoute }): VNode {
  const { method, summary, access, status, upload, produces, headers = {} } = route;
  return (
    <details>
      <summary>
        <Badge tone={METHOD_TONES[method]}>{method.toUpperCase()}</Badge>
        <code>{templateOf(route)}</code>
        <span class="muted">{summary}</span>
      </summary>
      <div class="section">
        <p>
          {ACCESS_WORDS[access]} may call it. It answers {status}
          {produces && ` with ${produces}`}.{upload && ' It takes a multipart form, with the file in the field “file”.'}
        </p>
        {Object.entries(headers).map(([name, meaning]) => (
          <p>
            <code>{name}</code>: {meaning}
          </p>
        ))}
        <div class="columns">
          <Outline title="Query" schema={route.query} io="input" />
          <Outline title="Body" schema={route.body} io="input" />
          <Outline title="Reply" schema={route.reply} io="output" />
        </div>
      </div>
    </details>
  );
}

function ApiPage({ routes, origin }: { routes: ApiRoute[]; origin: string }): VNode {
  const openApi = (
    <a class="button" href="/api/v1/openapi.json">
      OpenAPI document
    </a>
  );
  return (
    <Layout title="API" lead="Everything on this site can also be done from a script." actions={openApi}>
      <p>
        Make a token on <a href="/account">your account’s page</a>, and send it as a bearer token. Lists are{' '}
        <code>{'{items, next}'}</code>: pass <code>next</code> as <code>cursor</code> for the following page. Scores are
        exact decimals in strings, and errors are RFC 9457 problem details.
      </p>
      <TextBlock
        title="Submitting a file"
        text={`curl -H "Authorization: Bearer $TOKEN" -F file=@solution.cpp \\\n  ${origin}/api/v1/problems/SLUG/submissions`}
        copy
      />
      {[...Map.groupBy(routes, tagOf)].map(([tag, group]) => (
        <Section title={tag[0].toUpperCase() + tag.slice(1).replaceAll('-', ' ')}>
          <div class="card endpoints">
            {group.map((route) => (
              <Endpoint route={route} />
            ))}
          </div>
        </Section>
      ))}
    </Layout>
  );
}

/** The two descriptions of the given routes: one for programs, and one for people. */
export function apiReferenceRoutes(all: Route[]): Route[] {
  const routes = all.filter((route) => route.kind === 'api').filter(({ path }) => path.startsWith(API_ROOT));
  let document: object | undefined;
  return [
    page({
      path: '/api',
      access: 'public',
      handle: ({ request }) => <ApiPage routes={routes} origin={`${request.protocol}://${request.host}`} />,
    }),
    api({
      method: 'get',
      path: '/openapi.json',
      access: 'public',
      summary: 'The OpenAPI document',
      produces: 'application/json',
      handle() {
        document ??= openApiDocument(routes);
        return json(document);
      },
    }),
  ];
}
