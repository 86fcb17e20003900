import type { JsonSchema } from './openapi.ts';

function membersOf({ properties = {}, required = [] }: JsonSchema, indent: string): string[] {
  return Object.entries(properties).map(([name, member]) => {
    const { description, default: usual } = member as JsonSchema;
    const notes = [description, usual !== undefined && `Default: ${JSON.stringify(usual)}.`].filter(Boolean).join(' ');
    const type = outlineOf(member as JsonSchema, indent);
    return `${indent}${name}${required.includes(name) ? '' : '?'}: ${type}${notes && `  // ${notes}`}`;
  });
}

/** A JSON Schema in the notation of TypeScript, which is easier to read. */
export function outlineOf(schema: JsonSchema, indent = ''): string {
  const choices = schema.anyOf ?? schema.oneOf;
  if (choices) return choices.map((choice) => outlineOf(choice, indent)).join(' | ');
  if (schema.enum) return schema.enum.map((value) => JSON.stringify(value)).join(' | ');
  if (schema.const !== undefined) return JSON.stringify(schema.const);
  if (schema.type === 'array') return `[${schema.items ? outlineOf(schema.items as JsonSchema, indent) : '…'}]`;
  if (schema.properties) return ['{', ...membersOf(schema, `${indent}  `), `${indent}}`].join('\n');
  if (schema.format === 'date-time') return 'date-time';
  return [schema.type ?? '…'].flat().join(' | ');
}
