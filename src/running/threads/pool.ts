import type { SearchDefinition } from "../../solvers/built-in.js";
import { Remote } from "./remote.js";
import type { Reply, Request } from "./serve.js";

/** A worker of Node's or of a browser's. */
export interface Thread {
  send(request: Request<SearchDefinition>): void;
  /** Whether it is to keep the process from ending. */
  keepAlive(keeps: boolean): void;
  end(): void;
}

export type StartThread = (onReply: (reply: Reply) => void, onError: (error: Error) => void) => Promise<Thread>;

/** A share of a worker, which it has together with any others who have one. */
export interface Lease {
  remote: Remote<SearchDefinition>;
  /** `wasLarge` says that the work has left much memory behind. */
  release(wasLarge: boolean): void;
}

/**
 * A worker is ended only after it has rested, since Node 20 can abort the process if it ends one for which V8 is still
 * compiling. An idle thread collects no garbage, so one that has held a large problem goes soon.
 */
const IDLE_MILLISECONDS = { usual: 60_000, afterLarge: 1000 };

class PooledWorker {
  load = 0;
  readonly remote = new Remote<SearchDefinition>((request) => this.thread?.send(request));
  readonly ready: Promise<unknown>;
  private thread?: Thread;
  private retirement?: ReturnType<typeof setTimeout>;
  private hasHeldLarge = false;

  constructor(
    start: StartThread,
    private readonly onGone: () => void,
  ) {
    const fail = (error: Error) => {
      this.remote.fail(error);
      onGone();
    };
    this.ready = start((reply) => this.remote.receive(reply), fail).then((thread) => {
      this.thread = thread;
      return this.remote.ask({ kind: "ping" });
    });
    this.ready.catch(fail);
  }

  async lease(weight: number): Promise<Lease> {
    this.load += weight;
    clearTimeout(this.retirement);
    this.thread?.keepAlive(true);
    await this.ready;
    return { remote: this.remote, release: (wasLarge) => this.release(weight, wasLarge) };
  }

  private release(weight: number, wasLarge: boolean): void {
    this.load -= weight;
    this.hasHeldLarge ||= wasLarge;
    if (this.load > 0) return;
    this.thread?.keepAlive(false);
    const retire = () => {
      this.onGone();
      this.thread?.end();
    };
    this.retirement = setTimeout(retire, IDLE_MILLISECONDS[this.hasHeldLarge ? "afterLarge" : "usual"]);
    // A browser's timer is a number.
    this.retirement.unref?.();
  }
}

/** The workers that solving, training and evaluating share: at most one for each core, started when they are needed. */
export class Pool {
  private readonly workers = new Set<PooledWorker>();

  constructor(
    private readonly start: StartThread,
    readonly size: number,
  ) {}

  /** A share of the worker with the least to do. A search weighs 1. Rejects if no worker can be started. */
  lease(weight = 1): Promise<Lease> {
    const [idlest] = [...this.workers].sort((a, b) => a.load - b.load);
    if (idlest && (idlest.load === 0 || this.workers.size >= this.size)) return idlest.lease(weight);
    const worker: PooledWorker = new PooledWorker(this.start, () => this.workers.delete(worker));
    this.workers.add(worker);
    return worker.lease(weight);
  }
}
