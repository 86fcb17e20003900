import type { WorkOptions } from '../model/judge.ts';

interface Waiter<Slot> {
  priority: number;
  take(slot: Slot): void;
}

/** Hands out slots to the lowest priority number first, and in order of asking among equals. */
export class SlotPool<Slot> {
  readonly size: number;
  private readonly free: Slot[];
  private readonly waiters: Waiter<Slot>[] = [];

  constructor(slots: Slot[]) {
    this.size = slots.length;
    this.free = [...slots];
  }

  async use<Result>(options: WorkOptions, work: (slot: Slot) => Promise<Result>): Promise<Result> {
    const slot = await this.acquire(options);
    try {
      return await work(slot);
    } finally {
      this.release(slot);
    }
  }

  /**
   * Takes steps while there are more, asking anew for each. It asks before it lets go, so between two steps its slot
   * goes to its equals in turn and to its betters, but never to less urgent work.
   */
  async repeat(options: WorkOptions, hasMore: () => boolean, step: (slot: Slot) => Promise<void>): Promise<void> {
    for (let turn = hasMore() ? this.acquire(options) : null; turn; ) {
      const slot: Slot = await turn;
      try {
        await step(slot);
        turn = hasMore() ? this.acquire(options) : null;
      } finally {
        this.release(slot);
      }
    }
  }

  private async acquire({ priority = 0, signal }: WorkOptions): Promise<Slot> {
    signal?.throwIfAborted();
    const slot = this.free.pop();
    if (slot !== undefined) return slot;
    return new Promise((resolve, reject) => {
      const leave = (): void => {
        this.waiters.splice(this.waiters.indexOf(waiter), 1);
        reject(signal?.reason);
      };
      const waiter: Waiter<Slot> = {
        priority,
        take(given: Slot): void {
          signal?.removeEventListener('abort', leave);
          resolve(given);
        },
      };
      signal?.addEventListener('abort', leave, { once: true });
      this.waiters.splice(this.waiters.findLastIndex((other) => other.priority <= priority) + 1, 0, waiter);
    });
  }

  private release(slot: Slot): void {
    const waiter = this.waiters.shift();
    if (waiter) waiter.take(slot);
    else this.free.push(slot);
  }
}
