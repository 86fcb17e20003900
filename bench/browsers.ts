import assert from 'node:assert/strict';
import { once } from 'node:events';
import { Agent, get, type IncomingMessage } from 'node:http';

/** Reads pages as browsers do: over kept connections, compressed, and to the last byte. */
export class Browsers {
  private readonly url: string;
  private readonly agent = new Agent({ keepAlive: true, maxFreeSockets: 2000 });

  constructor(url: string) {
    this.url = url;
  }

  async open(path: string, cookie: string, headers: Record<string, string> = {}): Promise<IncomingMessage> {
    const request = get(this.url + path, { agent: this.agent, headers: { cookie, ...headers } });
    // The server may close an idle connection just as it is used again, and a browser then asks once more.
    const [response] = await once(request, 'response').catch(async (error: Error) => {
      if (request.reusedSocket) return [await this.open(path, cookie, headers)];
      throw error;
    });
    assert.equal(response.statusCode, 200, path);
    return response;
  }

  /** The bytes as they were sent. */
  async read(path: string, cookie: string, headers: Record<string, string> = {}): Promise<Buffer> {
    const chunks: Buffer[] = [];
    const response = await this.open(path, cookie, { 'accept-encoding': 'gzip, deflate, br', ...headers });
    await once(
      response.on('data', (chunk: Buffer) => chunks.push(chunk)),
      'end',
    );
    return Buffer.concat(chunks);
  }

  /**
   * Keeps a live page open, until the function that it returns is called. As the page's script does, it answers an event
   * by reading the page again, within the spread that the server asks for, and has one reading under way at most.
   */
  async watch(
    { page, topic, cookie }: { page: string; topic: string; cookie: string },
    onRead: (reading: { startedAt: number; bytes: Buffer }) => void = () => {},
  ): Promise<() => Promise<void>> {
    const stream = await this.open(`/events?topics=${topic}`, cookie);
    // The first event greets a new stream. Real visitors do not all arrive in the same second, so it is passed over.
    await once(stream, 'data');
    let [due, reading]: [NodeJS.Timeout?, Promise<void>?] = [];
    const readAgain = async (): Promise<void> => {
      due = undefined;
      const startedAt = performance.now();
      onRead({ startedAt, bytes: await this.read(page, cookie, { 'x-live-refresh': '1' }) });
    };
    stream.on('data', (event: Buffer) => {
      const spread = /"spreadMs":(\d+)/.exec(event.toString());
      if (!spread || due) return;
      due = setTimeout(() => {
        reading = reading?.then(readAgain) ?? readAgain();
      }, Math.random() * Number(spread[1]));
    });
    return async (): Promise<void> => {
      stream.destroy();
      clearTimeout(due);
      await reading;
    };
  }

  close(): void {
    this.agent.destroy();
  }
}
