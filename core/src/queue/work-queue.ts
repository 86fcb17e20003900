import { setTimeout as sleep } from 'node:timers/promises';
import { type Job as BullJob, DelayedError, Queue, Worker } from 'bullmq';
import type { Logger } from 'pino';
import type { Consumer, Handling, Job, JobQueue, Lane, QueuedWork } from '../jobs.ts';
import type { Backend } from './backend.ts';

const MAX_PRIORITY = 2 ** 20;
const SEND_WAIT_MS = 1000;
const RETRY_MS = 1000;
const PASS_DELAY_MS = 500;

/** One BullMQ queue for each lane. */
export class WorkQueue implements JobQueue {
  private readonly queues = new Map<string, Pick<Queue, 'add' | 'addBulk' | 'close'>>();
  private readonly backend: Backend;
  private readonly log: Logger;

  constructor(backend: Backend, log: Logger) {
    this.backend = backend;
    this.log = log;
  }

  async send(work: QueuedWork[]): Promise<void> {
    const sending = [...Map.groupBy(work, ({ lane }) => lane)].map(async ([lane, items]) => {
      const jobs = items.map(({ kind, id, priority, tries }) => ({
        name: kind,
        data: { kind, id },
        opts: { jobId: `${kind}-${id}-${tries}`, priority: Math.min(priority, MAX_PRIORITY) },
      }));
      try {
        const [queue, [{ name, data, opts }]] = [this.queueOf(lane), jobs];
        // On Postgres each bulk call makes two temporary tables, which is too much to pay for one job.
        await (jobs.length === 1 ? queue.add(name, data, opts) : queue.addBulk(jobs));
      } catch (error) {
        this.warn(error as Error);
        // A queue that failed to open stays failed, so the next call makes a new one.
        void this.queues.get(lane)?.close().catch(this.warn);
        this.queues.delete(lane);
      }
    });
    await Promise.race([Promise.all(sending), sleep(SEND_WAIT_MS, null, { ref: false })]);
  }

  consume(lane: Lane, concurrency: number, leaseMs: number, handle: (job: Job) => Promise<Handling>): Consumer {
    const process = async (job: BullJob<Job>, token?: string): Promise<void> => {
      if ((await handle(job.data)) === 'handled') return;
      await job.moveToDelayed(Date.now() + PASS_DELAY_MS * (0.5 + Math.random()), token);
      throw new DelayedError();
    };
    const { connection, factory } = this.backend;
    const timing = { lockDuration: leaseMs, stalledInterval: leaseMs, runRetryDelay: RETRY_MS };
    const options = { connection, concurrency, autorun: false, ...timing };
    let worker: Pick<Worker, 'close'>;
    let closed = false;
    // A BullMQ worker whose first connection failed stays failed, so it is replaced until one gets through.
    const open = async (): Promise<void> => {
      while (!closed) {
        const fresh = new Worker(`podium-${lane}`, process, options, factory);
        worker = fresh.on('error', this.warn).on('failed', (_: unknown, error: Error) => this.warn(error));
        try {
          await fresh.waitUntilReady();
          return await fresh.run();
        } catch {
          await Promise.allSettled([fresh.close(), sleep(RETRY_MS)]);
        }
      }
    };
    void open();
    return {
      close(): Promise<void> {
        closed = true;
        return worker.close();
      },
    };
  }

  async close(): Promise<void> {
    const closing = Promise.allSettled([...this.queues.values()].map((queue) => queue.close()));
    await Promise.race([closing, sleep(SEND_WAIT_MS, null, { ref: false })]);
    await this.backend.close();
  }

  private queueOf(lane: string): Pick<Queue, 'add' | 'addBulk'> {
    const known = this.queues.get(lane);
    if (known) return known;
    const { connection, factory } = this.backend;
    const defaultJobOptions = { removeOnComplete: true, removeOnFail: true };
    const queue = new Queue(`podium-${lane}`, { connection, defaultJobOptions }, factory);
    this.queues.set(lane, queue.on('error', this.warn));
    return queue;
  }

  private readonly warn = (error: Error): void => this.log.warn({ reason: error.message }, 'the queue failed');
}
