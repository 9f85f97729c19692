import type { Policy, RunRecord, Seen, Turn } from "../choosing/policy.js";
import { messageOf } from "../core/errors.js";
import type { Steps } from "../core/steps.js";
import { after } from "../core/stopping.js";
import { inSlices } from "../core/time-slices.js";
import type { Penalties } from "../engine/engine.js";
import type { Job, Member, Report, Run, SearchThread } from "../solvers/member.js";
import type { Clock } from "./clock.js";
import type { Judge } from "./judge.js";
import type { Status } from "./solution.js";

/** Restarts count up from a run's seed, so the seeds of other threads, and of a member's later runs, lie far apart. */
const SEED_STRIDE = { thread: 1_000_003, run: 10_007 };

export interface LoopSettings {
  members: Member[];
  /** What all runs have in common. */
  job: Omit<Job, "left" | "replaceable">;
  judge: Judge;
  clock: Clock;
  /** The effort that each thread may spend. */
  effort: number;
  signal?: AbortSignal;
  /** Called at each better tour or bound. What it throws ends the solve. */
  onChange?(): void;
}

interface Entry {
  record: RunRecord;
  thread: number;
  isInTeam: boolean;
  run?: Run;
}

/** Runs the members turn by turn, as the policies say, until the matter is settled or the time or the effort is spent. */
export class Loop implements Seen {
  certificate?: Report["certificate"];
  private readonly entries: Entry[] = [];
  private readonly penalties: Penalties = {};
  private status?: Status;
  /** Reports that wait to be checked, and when all will have been. */
  private readonly unread: [Entry, Report][] = [];
  private reading?: Promise<void>;
  private readonly faults: unknown[] = [];
  private readonly stopping: Promise<void>[] = [];

  constructor(private readonly settings: LoopSettings) {}

  get best() {
    return this.settings.judge.best;
  }

  get runs(): RunRecord[] {
    return this.entries.map(({ record }) => record);
  }

  get lacksAllowedTour(): boolean {
    return this.settings.judge.lacksAllowedTour;
  }

  /** Each thread has a policy, and a place for its searches. Settles with nothing left running. */
  async run(policies: Policy[], places: SearchThread[]): Promise<Status> {
    const { judge, clock, job, signal } = this.settings;
    const interrupt = () => this.finish("interrupted");
    signal?.addEventListener("abort", interrupt);
    const callOff = after(clock.left(), () => this.finish("cutoff"));
    this.finish((job.initialTour && this.verdict) || (signal?.aborted ? "interrupted" : undefined));
    if (clock.left() === 0) this.finish("cutoff");

    const abandon = (error: unknown) => this.abandon(error);
    await Promise.all(policies.map((policy, thread) => this.work(policy, thread, places[thread]).catch(abandon)));

    callOff();
    signal?.removeEventListener("abort", interrupt);
    this.finish("converged");
    await Promise.all(this.stopping);
    await this.reading;
    if (this.faults.length > 0) throw this.faults[0];
    // A program may hand in its best tour only as it is stopped.
    return judge.verdict ?? (judge.isOptimal && this.status === "converged" ? "optimal" : (this.status as Status));
  }

  /** The loop itself. */
  private async work(policy: Policy, thread: number, place: SearchThread): Promise<void> {
    for (let last: RunRecord | undefined; !this.status; ) {
      const next = await (last ? policy.next(last) : policy.next());
      if (next.done) return this.finish(next.value);
      if (!this.status) last = await this.takeTurn(next.value, thread, place);
      // A run that has just ended may yet settle the matter, which the policy says.
      if (this.effortLeft(thread) <= 0 && !last?.end) this.finish("cutoff");
    }
  }

  private async takeTurn(turn: Turn, thread: number, place: SearchThread): Promise<RunRecord> {
    const { clock, judge } = this.settings;
    const entry = this.entryFor(turn, thread);
    const { record } = entry;
    const started = clock.elapsed();
    try {
      entry.run ??= await this.start(entry, turn, place);
      const better = judge.finder && this.best.cost < record.cost ? this.best.tour : undefined;
      const effort = Math.min(turn.effort, this.effortLeft(thread));
      const end = this.status ? "stopped" : await entry.run.advance(effort, better);
      await this.reading;
      if (end !== "stopped" || !this.status) record.end ??= end;
    } catch (error) {
      this.fail(entry, error);
    }
    record.seconds += clock.elapsed() - started;
    if (record.end || this.status) this.stop(entry);
    return record;
  }

  /** The member's run on this thread that has not ended, or else a new one. */
  private entryFor({ member, team }: Turn, thread: number): Entry {
    const earlier = this.entries.filter((entry) => entry.thread === thread && entry.record.member === member);
    const paused = earlier.find(({ record }) => !record.end);
    if (paused) return paused;
    const seed = this.settings.job.seed + thread * SEED_STRIDE.thread + earlier.length * SEED_STRIDE.run;
    const record = {
      member,
      seed,
      effort: 0,
      effortToBest: 0,
      seconds: 0,
      cost: Number.POSITIVE_INFINITY,
      restarts: [],
    };
    this.entries.push({ record, thread, isInTeam: team !== undefined });
    return this.entries[this.entries.length - 1];
  }

  private start(entry: Entry, { member, hints, team, replaceable }: Turn, place: SearchThread): Promise<Run> {
    const { members, job, clock } = this.settings;
    const left = { seconds: clock.left(), effort: this.effortLeft(entry.thread) };
    const known = { bound: this.best.bound, penalties: this.penalties, hints };
    const own = { ...job, ...known, seed: entry.record.seed, team, replaceable, left };
    return (members.find(({ id }) => id === member) as Member).start(own, (report) => this.hear(entry, report), place);
  }

  /** Checking a huge tour takes several slices, so reports queue up. Most are read before this returns. */
  private hear(entry: Entry, report: Report): void {
    const { news } = report;
    if (news) for (const other of this.entries) if (other !== entry && other.isInTeam) other.run?.hear?.(news);
    if (this.unread.push([entry, report]) === 1) this.reading = inSlices(this.readAll());
  }

  private *readAll(): Steps {
    for (; this.unread.length > 0; this.unread.shift()) {
      try {
        yield* this.read(...this.unread[0]);
      } catch (error) {
        this.abandon(error);
      }
    }
  }

  private *read(entry: Entry, { effort, tour, bound, restarts = [], penalties, certificate }: Report): Steps {
    const { judge, onChange } = this.settings;
    const { record } = entry;
    // A run goes on until it hears that the matter is settled. How far it gets must not change the result.
    if (this.status === "target" || this.status === "optimal" || record.end === "failed") return;
    record.effort += effort;
    record.restarts.push(...restarts);
    Object.assign(this.penalties, penalties);
    this.certificate ??= certificate;
    if (!tour && bound === undefined) return;
    let hasChanged = this.best.prove(bound);
    if (tour) {
      let cost: number;
      try {
        [tour, cost] = yield* judge.check(tour);
      } catch (error) {
        return this.fail(entry, error);
      }
      if (cost <= record.cost) Object.assign(record, { tour, cost });
      if (cost < this.best.cost) record.effortToBest = record.effort;
      if (onChange && cost <= this.best.cost) yield* judge.measure(tour);
      hasChanged = judge.offer(tour, cost, record.member) || hasChanged;
    }
    if (hasChanged) onChange?.();
    // The tour to start from is nobody's success.
    if (record.tour) this.finish(this.verdict);
  }

  /** A proof that is to be stored has to come from the prover, whose policy then ends the solve. */
  private get verdict(): Status | undefined {
    const { verdict } = this.settings.judge;
    return verdict === "optimal" && this.settings.job.certify ? undefined : verdict;
  }

  private effortLeft(thread: number): number {
    const own = this.entries.filter((entry) => entry.thread === thread);
    return own.reduce((left, { record }) => left - record.effort, this.settings.effort);
  }

  private fail(entry: Entry, error: unknown): void {
    entry.record.end = "failed";
    entry.record.error ??= messageOf(error);
    this.stop(entry);
  }

  private stop(entry: Entry): void {
    const { run } = entry;
    entry.run = undefined;
    if (run) this.stopping.push(run.stop().catch((error) => this.fail(entry, error)));
  }

  private abandon(error: unknown): void {
    this.faults.push(error);
    this.finish("interrupted");
  }

  private finish(status: Status | undefined): void {
    if (!status || this.status) return;
    this.status = status;
    for (const entry of this.entries) this.stop(entry);
  }
}
