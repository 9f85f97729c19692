import { InputError } from "../../core/errors.js";
import { after } from "../../core/stopping.js";
import type { Job, Listener, Run } from "../../solvers/member.js";
import type { SearchEnd } from "../../solvers/search/search.js";
import type { Order, Reply, Request } from "./serve.js";

/** How long to wait for a stopped run's last tour. On a huge problem one step can take longer, and the tour is then lost. */
const LAST_WORDS_SECONDS = 0.1;

/** The near end of a thread or a process that runs `serve`. Its runs behave like those in this thread. */
export class Remote<Definition> {
  private count = 0;
  private readonly waiting = new Map<number, { resolve(result: unknown): void; reject(error: Error): void }>();
  private readonly listeners = new Map<number, Listener>();
  private failure?: Error;

  constructor(private readonly send: (request: Request<Definition>) => void) {}

  receive(reply: Reply): void {
    if ("report" in reply) {
      this.listeners.get(reply.run)?.(reply.report);
      return;
    }
    const asker = this.waiting.get(reply.number);
    this.waiting.delete(reply.number);
    if ("error" in reply) asker?.reject(new (reply.isInputError ? InputError : Error)(reply.error));
    else asker?.resolve(reply.result);
  }

  /** The far end has gone. Every order fails from now on. */
  fail(error: Error): void {
    this.failure ??= error;
    for (const { reject } of this.waiting.values()) reject(this.failure);
    this.waiting.clear();
  }

  get hasFailed(): boolean {
    return this.failure !== undefined;
  }

  ask(order: Order<Definition>): Promise<unknown> {
    const number = ++this.count;
    return new Promise((resolve, reject) => {
      if (this.failure) throw this.failure;
      this.send({ ...order, number });
      this.waiting.set(number, { resolve, reject });
    });
  }

  start(definition: Definition, job: Job, listener: Listener): Run {
    // A failure shows in the turn that is under way, or in the next.
    const tell = (order: Order<Definition>) => this.ask(order).catch(() => {});
    const started = this.ask({ kind: "start", definition, job });
    started.catch(() => {});
    const run = this.count;
    this.listeners.set(run, listener);
    let giveUp = () => {};
    const givenUp = new Promise<undefined>((resolve) => {
      giveUp = () => resolve(undefined);
    });
    return {
      advance: (effort, tour) => {
        const turn = Promise.all([started, this.ask({ kind: "advance", run, effort, tour })]);
        return Promise.race([turn.then(([, end]) => end as SearchEnd | undefined), givenUp]);
      },
      hear: (news) => void tell({ kind: "hear", run, news }),
      stop: async () => {
        const callOff = after(LAST_WORDS_SECONDS, giveUp);
        tell({ kind: "stop", run }).then(giveUp);
        await givenUp;
        callOff();
        this.listeners.delete(run);
      },
    };
  }
}
