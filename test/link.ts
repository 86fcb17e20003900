import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';

/** A loopback proxy that stands for the network between two machines. */
export interface Link {
  /** The server's URL, by way of the link. */
  url: string;
  /** The open connections go silent for good, and neither end is told, as when a firewall forgets them. */
  forget(): void;
  /** So does every new connection, until `mend`. */
  cut(): void;
  mend(): void;
  /** How many silenced connections their client has not yet given up. */
  unnoticed(): number;
  close(): void;
}

/** `serverUrl` names a loopback port, or the socket of an embedded Postgres. */
export async function openLink(serverUrl: string): Promise<Link> {
  const url = new URL(serverUrl);
  const folder = url.searchParams.get('host');
  const target = folder ? { path: `${folder}/.s.PGSQL.5432` } : { host: url.hostname, port: Number(url.port) };
  const sockets = new Set<Socket>();
  const clients = new Set<Socket>();
  const silenced = new Set<Socket>();
  let isCut = false;

  const proxy = createServer({ noDelay: true, allowHalfOpen: true }, (client: Socket) => {
    const server = connect({ ...target, noDelay: true });
    clients.add(client);
    if (isCut) silenced.add(client);
    for (const event of ['end', 'close']) client.on(event, () => clients.delete(client));
    for (const [from, to] of [
      [client, server],
      [server, client],
    ]) {
      sockets.add(from);
      from.on('data', (chunk: Buffer) => silenced.has(client) || to.write(chunk));
      from.on('end', () => silenced.has(client) || to.end());
      from.on('error', () => silenced.has(client) || to.destroy());
    }
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  url.host = `127.0.0.1:${(proxy.address() as AddressInfo).port}`;
  url.searchParams.delete('host');

  const forget = (): void => {
    for (const client of clients) silenced.add(client);
  };
  return {
    url: url.href,
    forget,
    cut(): void {
      isCut = true;
      forget();
    },
    mend(): void {
      isCut = false;
    },
    unnoticed: () => silenced.intersection(clients).size,
    close(): void {
      proxy.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}
