import { once } from 'node:events';
import { connect, createServer, type NetConnectOpts, type Socket } from 'node:net';
import { execa } from 'execa';
import { readProcess } from '../test/podium-process.ts';
import { until } from '../test/until.ts';

/** Another machine: a network namespace at the far end of a cable, which cannot see the hub's folder. */
export interface Machine {
  /** The hub's address, as this machine reaches it. */
  hub: string;
  /** Put before a command, runs it there. */
  enter: string[];
  setCable(state: 'up' | 'down'): Promise<void>;
}

/** This process must be in a network namespace of its own. Each machine ends with it. */
export async function addMachine(number: number, hiddenFolder: string): Promise<Machine> {
  const holder = execa({ reject: false })`setpriv --pdeathsig KILL unshare --net --mount sleep infinity`;
  const pid = String(holder.pid);
  await until('the namespaces', () => readProcess(pid, 'comm') === 'sleep\n');
  const enter = ['nsenter', '--target', pid, '--net', '--mount'];
  const [cable, hub] = [`cable${number}`, `10.0.${number}.1`];
  await execa`ip link add ${cable} type veth peer name eth0 netns ${pid}`;
  await execa`ip address add ${hub}/24 dev ${cable}`;
  await execa`${enter} ip address add 10.0.${number}.2/24 dev eth0`;
  await execa`${enter} ip link set eth0 up`;
  await execa`${enter} mount -t tmpfs hidden ${hiddenFolder}`;
  const setCable = async (state: 'up' | 'down'): Promise<void> => void (await execa`ip link set ${cable} ${state}`);
  await setCable('up');
  return { hub, enter, setCable };
}

/** Offers a server that listens only locally on a port of each of the hub's addresses. */
export async function publishPort(port: number, target: NetConnectOpts): Promise<void> {
  const server = createServer({ noDelay: true }, (outside: Socket) => {
    const inside = connect({ ...target, noDelay: true });
    outside.pipe(inside).pipe(outside);
    inside.on('error', () => outside.destroy());
    outside.on('error', () => inside.destroy());
  });
  await once(server.listen(port, '0.0.0.0'), 'listening');
}
