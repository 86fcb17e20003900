import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';

/** Starts the run's one Postgres when a test first asks for it, and answers each connection with its URL. */
export default async function setup(): Promise<() => Promise<void>> {
  let server: Promise<{ url: string; stop(): Promise<void> }> | undefined;
  const desk = createServer(async (socket) => {
    server ??= import('./server.ts').then(({ startTestServer }) => startTestServer());
    socket.on('error', () => {});
    socket.end(JSON.stringify(await server.catch((error) => ({ error: error.message }))));
  });
  await once(desk.listen(0, '127.0.0.1'), 'listening');
  process.env.TEST_POSTGRES_DESK = String((desk.address() as AddressInfo).port);
  return async () => {
    desk.close();
    await (await server?.catch(() => undefined))?.stop();
  };
}
