import { z } from 'zod';

const NO_EFFECT = Symbol('no effect');

/** The schema of a key that its format defines, and that could not change a result here. */
export const harmless = z
  .unknown()
  .transform((): unknown => NO_EFFECT)
  .optional();

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

/** A key's place in its file, such as `subtasks.cases.time`. All the items of a list have one place. */
export function placeOf(path: PropertyKey[]): string {
  return path.filter((part) => typeof part === 'string').join('.');
}

/** The places, in parsed settings, of the keys whose schema is {@link harmless}. */
export function harmlessKeysIn(parsed: unknown, path: string[] = []): string[] {
  if (parsed === NO_EFFECT) return [placeOf(path)];
  if (Array.isArray(parsed)) return parsed.flatMap((item) => harmlessKeysIn(item, path));
  return isObject(parsed)
    ? Object.entries(parsed).flatMap(([key, value]) => harmlessKeysIn(value, [...path, key]))
    : [];
}

/** Sees which keys a schema asks for as it parses, so that no schema can pass over a key unnoticed. */
export class KeyWatch {
  private readonly places = new Map<string, { given: Set<string>; asked: Set<string> }>();

  /** The same value, to be parsed in place of the original. */
  watch(value: unknown, path: string[] = []): unknown {
    if (Array.isArray(value)) return value.map((item) => this.watch(item, path));
    if (!isObject(value)) return value;
    const keys = this.places.get(placeOf(path)) ?? { given: new Set<string>(), asked: new Set<string>() };
    this.places.set(placeOf(path), keys);
    for (const key of Object.keys(value)) keys.given.add(key);
    return new Proxy(value, {
      get: (target: Record<string, unknown>, key: string | symbol): unknown => {
        if (typeof key === 'symbol' || key === 'constructor') return Reflect.get(target, key);
        keys.asked.add(key);
        return this.watch(target[key], [...path, key]);
      },
    });
  }

  /** The keys that the schema has at a place. */
  knownAt(place: string): string[] {
    return [...(this.places.get(place)?.asked ?? [])];
  }

  /** A map that the schema did not look into at all was taken whole. */
  unknown(): { place: string; key: string }[] {
    return [...this.places].flatMap(([place, { given, asked }]) =>
      asked.size === 0 ? [] : [...given].filter((key) => !asked.has(key)).map((key) => ({ place, key })),
    );
  }
}
