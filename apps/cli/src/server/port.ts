import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { SetupError } from '@podium/judge';

/** Fails before anything is started or made if the address cannot be had. Turns port 0 into a real one. */
export async function checkPort(host: string, port: number): Promise<number> {
  const probe = createServer((socket) => socket.destroy());
  try {
    await once(probe.listen(port, host), 'listening');
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'EADDRINUSE') throw new SetupError(`Port ${port} is in use: free it, or choose another with --port.`);
    if (code === 'EACCES')
      throw new SetupError(`This user may not listen on port ${port}: choose another with --port.`);
    throw new SetupError(`This machine cannot listen on ${host} (${code}): choose another address with --host.`);
  }
  const address = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return address.port;
}
