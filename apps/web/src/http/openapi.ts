import { z } from 'zod';
import { API_ROOT, type ApiRoute } from './route.ts';

export type JsonSchema = z.core.JSONSchema.JSONSchema;

const PROBLEM = z.object({ type: z.string(), title: z.string(), status: z.int(), detail: z.string() });

export const ACCESS_WORDS = {
  public: 'Anyone',
  user: 'Any user',
  organiser: 'Its organiser, and admins',
  admin: 'Admins',
};

export function jsonSchemaOf(schema: z.ZodType, io: 'input' | 'output'): JsonSchema {
  const { $schema: _dialect, ...rest } = z.toJSONSchema(schema, { io, unrepresentable: 'any' });
  return rest;
}

export function templateOf({ path }: ApiRoute): string {
  return path.replace(/[:*](\w+)/g, '{$1}');
}

/** The resource that the path begins with. */
export function tagOf({ path }: ApiRoute): string {
  return path.slice(API_ROOT.length + 1).split(/[/.]/)[0];
}

/** A recursive schema refers to its parts from its own root, so it needs an identity of its own in the document. */
function embedded(schema: JsonSchema, id: string): JsonSchema {
  return JSON.stringify(schema).includes('"$ref"') ? { $id: `urn:podium:${id}`, ...schema } : schema;
}

function parametersOf(schema: z.ZodType | undefined, place: 'path' | 'query'): object[] {
  const { properties = {}, required = [] } = schema ? jsonSchemaOf(schema, 'input') : {};
  return Object.entries(properties).map(([name, property]) => ({
    name,
    in: place,
    required: place === 'path' || required.includes(name),
    schema: property,
  }));
}

function requestBodyOf({ body, upload }: ApiRoute, id: string): object | undefined {
  if (!body && !upload) return undefined;
  const fields = body ? jsonSchemaOf(body, 'input') : { type: 'object' as const };
  const one = { type: 'string', format: 'binary' } as const;
  const file = (upload?.maxFiles ?? 1) > 1 ? ({ type: 'array', items: one } as const) : one;
  const withFile = { ...fields, properties: { ...fields.properties, file } };
  return {
    content: {
      ...(body && { 'application/json': { schema: embedded(fields, `${id}:body`) } }),
      ...(upload && { 'multipart/form-data': { schema: embedded(withFile, `${id}:form`) } }),
    },
  };
}

function operationOf(route: ApiRoute): object {
  const { method, path, access, summary, reply, produces, status, headers = {} } = route;
  const id = `${method}${path.slice(API_ROOT.length).replace(/\W+(\w?)/g, (_, first: string) => first.toUpperCase())}`;
  const content = reply
    ? { 'application/json': { schema: embedded(jsonSchemaOf(reply, 'output'), `${id}:reply`) } }
    : produces && { [produces]: {} };
  return {
    operationId: id,
    summary,
    description: `Who may call it: ${ACCESS_WORDS[access].toLowerCase()}.`,
    tags: [tagOf(route)],
    security: access === 'public' ? [{}, { token: [] }] : [{ token: [] }],
    parameters: [
      ...parametersOf(route.params, 'path'),
      ...parametersOf(route.query, 'query'),
      ...Object.entries(headers).map(([name, description]) => ({
        name,
        in: 'header',
        description,
        schema: { type: 'string' },
      })),
    ],
    requestBody: requestBodyOf(route, id),
    responses: {
      [status]: { description: 'Success.', content },
      default: { $ref: '#/components/responses/problem' },
    },
  };
}

/** An OpenAPI 3.1 document, made from the schemas that check each request and reply. */
export function openApiDocument(routes: ApiRoute[]): object {
  const paths: Record<string, object> = {};
  for (const route of routes) {
    paths[templateOf(route)] = { ...paths[templateOf(route)], [route.method]: operationOf(route) };
  }
  const content = { 'application/problem+json': { schema: jsonSchemaOf(PROBLEM, 'output') } };
  return {
    openapi: '3.1.0',
    info: { title: 'Podium', version: '1' },
    paths,
    components: {
      securitySchemes: { token: { type: 'http', scheme: 'bearer' } },
      responses: { problem: { description: 'RFC 9457 problem details.', content } },
    },
  };
}
