import { availableParallelism } from 'node:os';
import { join, resolve } from 'node:path';
import { DEFAULT_ARCHIVE_LIMITS, SetupError } from '@podium/judge';
import { z } from 'zod';

const count = z.coerce.number().int().positive();
const openness = z.enum(['open', 'closed']);

const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;
const plainUrl = z
  .url({ protocol: /^https?$/, abort: true })
  .refine((url) => !/[?#]/.test(url), 'it must have no query and no fragment');

/** Where the provider sends a browser back to. */
export const CALLBACK_PATH = '/sign-in/callback';

const schema = z.object({
  databaseUrl: z.string().optional(),
  redisUrl: z.string().optional(),
  dataDir: z
    .string()
    .default('data')
    .transform((path) => resolve(path)),
  host: z.string().default('127.0.0.1'),
  port: z.coerce.number().int().min(0).max(65_535).default(3000),
  adminToken: z.string().optional(),
  workerToken: z.string().min(16).optional(),
  metricsToken: z.string().min(16).optional(),
  blobUrl: z.url({ protocol: /^https?$/ }).optional(),
  blobCacheBytes: count.default(4 * 2 ** 30),
  languagesFile: z.string().optional(),
  builtInProblems: z.string().default('all'),
  logLevel: z.enum(['silent', 'error', 'warn', 'info', 'debug']).default('info'),
  slots: count.default(availableParallelism()),
  leaseMs: count.min(500).default(20_000),
  maxSourceBytes: count.default(512 * 1024),
  maxRequestBytes: count.default(4 * 1024 * 1024),
  maxUploadBytes: count.default(2 * 1024 * 1024 * 1024),
  maxUnpackedBytes: count.default(DEFAULT_ARCHIVE_LIMITS.maxBytes),
  maxUploadFiles: count.default(DEFAULT_ARCHIVE_LIMITS.maxFiles),
  conversionMs: count.min(1000).max(3_600_000).default(60_000),
  conversionBytes: count.min(2 ** 26).default(2 ** 30),
  trustProxy: z.string().optional(),
  registration: openness.default('open'),
  oidcIssuer: plainUrl
    .refine((url) => new URL(url).protocol === 'https:' || LOOPBACK.test(new URL(url).hostname), 'it must be https')
    .optional(),
  oidcClientId: z.string().optional(),
  oidcClientSecret: z.string().optional(),
  oidcName: z.string().optional(),
  oidcRedirectUri: plainUrl
    .refine((url) => new URL(url).pathname === CALLBACK_PATH, `its path must be ${CALLBACK_PATH}`)
    .optional(),
  oidcRegistration: openness.optional(),
  oidcOnly: z.union([z.boolean(), z.stringbool()], 'it must be true or false').default(false),
  sessionDays: count.max(400).default(30),
  passwordCost: count.max(20).default(15),
  loginsPerMinute: count.default(600),
  passwordGuessesPerMinute: count.default(10),
  registrationsPerMinute: count.default(300),
  submissionsPerMinute: count.default(240),
  maxPendingSubmissions: count.default(200),
});

export type Settings = z.output<typeof schema>;

export function blobFolder({ dataDir }: Settings): string {
  return join(dataDir, 'blobs');
}

/** `maxSourceBytes` is read from `PODIUM_MAX_SOURCE_BYTES`. The two URLs have their customary names, with no prefix. */
export function variableOf(setting: string): string {
  const name = setting.replace(/[A-Z]/g, '_$&').toUpperCase();
  return name === 'DATABASE_URL' || name === 'REDIS_URL' ? name : `PODIUM_${name}`;
}

/** Refuses half a provider. Where the provider is the only way in, nobody registers in any other. */
function settleSignIn(settings: Settings): Settings {
  const [given] = Object.entries(settings).find(([name, value]) => name.startsWith('oidc') && value) ?? [];
  if (!given) return settings;
  const missing = (['oidcIssuer', 'oidcClientId'] as const).find((name) => !settings[name]);
  if (missing) throw new SetupError(`The setting ${variableOf(given)} needs ${variableOf(missing)} too.`);
  const { registration, oidcOnly, oidcRegistration = registration } = settings;
  return { ...settings, oidcRegistration, registration: oidcOnly ? 'closed' : registration };
}

/** An empty variable counts as unset. */
export function readSettings(env: NodeJS.ProcessEnv, overrides: Partial<Settings> = {}): Settings {
  const names = Object.keys(schema.shape) as (keyof Settings)[];
  const given = names.map((name) => [name, overrides[name] ?? (env[variableOf(name)] || undefined)]);
  const parsed = schema.safeParse(Object.fromEntries(given));
  if (parsed.success) return settleSignIn(parsed.data);
  const [{ path, message }] = parsed.error.issues;
  throw new SetupError(`The setting ${variableOf(String(path[0]))} is not valid (${message}).`);
}
