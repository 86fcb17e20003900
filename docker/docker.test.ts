// No Docker engine is needed or used: these read the files. chaos/machines.ts runs the same topology.
import { readFileSync } from 'node:fs';
import { readSettings, variableOf } from '@podium/core/settings';
import { validate } from 'dockerfile-utils';
import { expect, test } from 'vitest';
import { parse } from 'yaml';

const read = (name) => readFileSync(new URL(name, import.meta.url), 'utf8');
const dockerfile = read('Dockerfile');
const composeText = read('compose.yaml');
const { services, volumes, networks } = parse(composeText, { merge: true });

test('the Dockerfile is well formed, and its last stage does not run as root', () => {
  expect(validate(dockerfile)).toEqual([]);
  expect(dockerfile.split(/^FROM /m).at(-1)).toMatch(/^USER node$/m);
});

test('every Podium variable in them is a real setting', () => {
  const settings = [...Object.keys(readSettings({})).map(variableOf), 'PODIUM_CACHE_DIR'];
  for (const [name] of `${dockerfile}${composeText}`.matchAll(/PODIUM_\w+/g)) expect(settings).toContain(name);
});

test('every service has a health check, and names only what is declared', () => {
  for (const service of Object.values(services)) {
    expect(service.healthcheck.test.length).toBeGreaterThan(1);
    for (const name of Object.keys(service.depends_on ?? {})) expect(services).toHaveProperty(name);
    for (const name of service.networks) expect(networks).toHaveProperty(name);
    for (const mount of service.volumes ?? []) expect(volumes).toHaveProperty(mount.split(':')[0]);
  }
});

test('no secret has a default', () => {
  for (const [variable] of composeText.matchAll(/\$\{[^}]*\}/g)) expect(variable).toMatch(/^\$\{\w+:\?/);
  for (const { environment } of Object.values(services)) {
    for (const [name, value] of Object.entries(environment)) {
      if (/PASSWORD|TOKEN|AUTH|DATABASE_URL|REDIS_URL/.test(name)) expect(value).toContain('${');
    }
  }
});

test('only the web server is published, on loopback; a worker has no capability, shared disk or way out', () => {
  expect(Object.values(services).flatMap(({ ports }) => ports ?? [])).toEqual(['127.0.0.1:3000:3000']);
  for (const service of Object.values(services)) expect(service.privileged ?? service.cap_add).toBeUndefined();
  const { worker } = services;
  expect(worker.cap_drop).toEqual(['ALL']);
  expect(worker.volumes ?? worker.container_name).toBeUndefined();
  expect(worker.networks.map((name) => networks[name]?.internal)).toEqual([true]);
});
