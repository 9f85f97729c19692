import type { Portfolio } from "../../choosing/portfolio.js";
import { InputError } from "../../core/errors.js";
import { FEATURE_NAMES } from "../../features/groups.js";
import { readInstance } from "../../formats/instance-file.js";
import { reaches, targetAt } from "../../instances/target.js";
import { formatTrace } from "../../models/data/trace.js";
import type { Model } from "../../models/model.js";
import { loadModel } from "../../models/model-file.js";
import { fileDigest } from "../digest.js";
import { measureCold } from "../measure-features.js";
import { findReference } from "../reference.js";
import { runTrial, Subject, type TrialSettings } from "../trial.js";
import { type Campaign, type CampaignInstance, type CampaignMember, modelFile } from "./campaign-file.js";
import type { Entry, RunEntry } from "./entries.js";
import type { Assignment, Bests, RunTask } from "./ledger.js";
import { thisMachine } from "./machine.js";
import { limitFor, standingOf } from "./standing.js";

/** Does the work of a campaign, in this process or in a task of Slurm. */
export class Workbench {
  private readonly machine = thisMachine();
  private hasNamedMachine = false;
  private readonly instances: Map<string, CampaignInstance>;
  /** The instances that were read last, the latest last. */
  private readonly subjects = new Map<string, Promise<Subject>>();
  private readonly models = new Map<string, Promise<Model>>();

  /** `lanes` is how many lots are done at a time. */
  constructor(
    private readonly folder: string,
    private readonly campaign: Campaign,
    private readonly lanes: number,
    private readonly signal?: AbortSignal,
  ) {
    this.instances = new Map(campaign.instances.map((instance) => [instance.name, instance]));
  }

  /** Does the assignments in order, and gives the entries for each. What a run finds holds for the later ones on its instance. */
  async *perform(lot: Assignment[]): AsyncGenerator<Entry[]> {
    const learnt = new Map<string, Bests>();
    for (const task of lot) {
      if (this.signal?.aborted) return;
      const { instance } = task;
      if (task.kind === "run" && !learnt.has(instance))
        learnt.set(instance, { best: task.best, fastest: task.fastest });
      const entries: Entry[] =
        task.kind === "run"
          ? await this.run(task, learnt.get(instance) as Bests)
          : [await (task.kind === "features" ? this.features(instance) : this.reference(instance))];
      if (this.signal?.aborted) return;
      if (!this.hasNamedMachine) entries.unshift({ kind: "machine", ...this.machine });
      this.hasNamedMachine = true;
      yield entries;
    }
  }

  private async features(instance: string): Promise<Entry> {
    const features = await measureCold(await this.checkedFile(instance), { read: this.campaign.settings.reading });
    // One that does not apply is recorded as such, or it would be asked for again.
    const values = { ...Object.fromEntries(FEATURE_NAMES.map((name) => [name, null])), ...features.values };
    return { kind: "features", instance, ...features, values };
  }

  private async reference(instance: string): Promise<Entry> {
    const { referenceCutoff: cutoff, byEffort, seed, cap } = this.campaign.settings;
    const settings = { cutoff, byEffort, seed, trustsAgreement: cap !== undefined, signal: this.signal };
    const found = await findReference(await this.subjectOf(instance), settings);
    return { kind: "reference", instance, ...found };
  }

  /** Brings `bests` up to date. */
  private async run(task: RunTask, bests: Bests): Promise<RunEntry[]> {
    const { settings, members } = this.campaign;
    const member = members.find(({ id }) => id === task.solver) as CampaignMember;
    const cutoff = limitFor(settings, member.model ? undefined : bests.fastest);
    const entries = [await this.attempt(task, member, { cutoff, target: targetAt(bests.best, settings.gap) })];
    const { length } = entries[0];
    if (length !== undefined && !reaches(bests.best, length)) {
      // Every better length brings runs back. So the same run goes on, past the target, to get as far as it can at once.
      // A selector would then plan other turns, and its time would not be that of a run to a target.
      const longer = member.model
        ? undefined
        : await this.attempt(task, member, { cutoff: settings.cutoff, certainty: "high" });
      bests.best = Math.min(length, longer?.length ?? length);
      if (longer && bests.best < length) entries.push(longer);
      bests.fastest = undefined;
    }
    const { solvedAt } = standingOf(entries[entries.length - 1], targetAt(bests.best, settings.gap), this.campaign);
    if (solvedAt !== undefined && !member.model) bests.fastest = Math.min(solvedAt, bests.fastest ?? solvedAt);
    return entries;
  }

  private async attempt(
    { instance, solver, seed }: RunTask,
    member: CampaignMember,
    ending: Pick<TrialSettings, "cutoff" | "target" | "certainty">,
  ): Promise<RunEntry> {
    const { cutoff: fullCutoff, byEffort } = this.campaign.settings;
    const { cutoff } = ending;
    const portfolio = member.portfolio as Portfolio;
    const definition = member.model ? { model: await this.modelOf(member.model), portfolio } : portfolio.solvers[0];
    const settings = { ...ending, solver: definition, seed, byEffort, signal: this.signal };
    const { trace, ...trial } = await runTrial(await this.subjectOf(instance), settings);
    const status = trial.status === "cutoff" && cutoff < fullCutoff ? "capped" : trial.status;
    return {
      ...{ kind: "run", instance, solver, seed, revision: member.revision || undefined, cutoff, ...trial, status },
      ...(status === "cutoff" && trial.length === undefined && { error: `${solver} gave no tour` }),
      ...{ machine: this.machine.id, trace: formatTrace(trace) },
    };
  }

  private modelOf(digest: string): Promise<Model> {
    const model = this.models.get(digest) ?? loadModel(modelFile(this.folder, digest));
    this.models.set(digest, model);
    return model;
  }

  private subjectOf(name: string): Promise<Subject> {
    const read = async () =>
      new Subject(await readInstance(await this.checkedFile(name), this.campaign.settings.reading));
    const subject = this.subjects.get(name) ?? read();
    this.subjects.delete(name);
    this.subjects.set(name, subject);
    if (this.subjects.size > this.lanes) this.subjects.delete([...this.subjects.keys()][0]);
    return subject;
  }

  private async checkedFile(name: string): Promise<string> {
    const { file, sha256 } = this.instances.get(name) as Required<CampaignInstance>;
    if ((await fileDigest(file)) !== sha256) throw new InputError("it has changed since the campaign began", { file });
    return file;
  }
}
