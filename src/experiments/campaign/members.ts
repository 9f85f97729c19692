// The solvers and selectors that a command asks for, and how they join those that the campaign has.
import { AUTOMATIC, type Portfolio } from "../../choosing/portfolio.js";
import { InputError, quoted } from "../../core/errors.js";
import { checkModelFits, type Model } from "../../models/model.js";
import { loadModel } from "../../models/model-file.js";
import { shippedModel } from "../../models/shipped-model.js";
import { createMembers, loadPortfolio } from "../../running/members.js";
import { NODE } from "../../running/node-host.js";
import { withProgram } from "../../running/programs/members.js";
import { modelDigest } from "../digest.js";
import { portfolioOf } from "../trial.js";
import { type CampaignMember, definitionDigest } from "./campaign-file.js";
import type { CampaignOptions } from "./options.js";

type Defined = Omit<CampaignMember, "revision">;

export interface Roster {
  /** All of the campaign's. */
  members: CampaignMember[];
  /** The ids of those that this command is to run. */
  asked: string[];
  /** The models that have been read, by digest. */
  models: Map<string, Model>;
}

function defined(id: string, { solvers }: Pick<Portfolio, "solvers">, options: CampaignOptions): Defined {
  const portfolio = portfolioOf(...solvers.map((solver) => withProgram(solver, options)));
  return { id, portfolio, definition: definitionDigest(portfolio.solvers) };
}

/** Those that the options name. Otherwise a portfolio's or, since the shipped one may have changed, the campaign's. */
function askedIds(options: CampaignOptions, portfolio: Portfolio, recorded: CampaignMember[]): string[] {
  const { solvers, models = [], redo = [] } = options;
  const offered = portfolio.solvers.map(({ id }) => id);
  const canRun = (member: CampaignMember) => member.portfolio || (!member.model && offered.includes(member.id));
  const usual = options.portfolio || recorded.length === 0 ? offered : recorded.filter(canRun).map(({ id }) => id);
  const known = [...new Set([...offered, ...recorded.filter(canRun).map(({ id }) => id), AUTOMATIC, ...models])];
  const unknown = [...(solvers ?? []), ...redo].find((id) => !known.includes(id));
  if (unknown !== undefined) throw new InputError(`unknown solver "${unknown}": choose from ${known.join(", ")}`);
  const asked = [...(solvers ?? usual), ...models, ...redo];
  if (asked.length === 0)
    throw new InputError("there is no solver to run; give --solvers, or the campaign's --portfolio");
  return known.filter((id) => asked.includes(id));
}

/** A changed solver is refused unless it is to be redone. A selector's runs are simply those of its latest model. */
function updated(
  now: Defined,
  before: CampaignMember | undefined,
  options: CampaignOptions,
  folder: string,
): CampaignMember {
  const { id } = now;
  if (!before) return { ...now, revision: 0 };
  if (Boolean(now.model) !== Boolean(before.model))
    throw new InputError(`${quoted(id)} cannot be the name of both a solver and a model`, { file: folder });
  const isRedone = options.redo?.includes(id);
  const hasChanged = now.model !== before.model || now.definition !== (before.definition ?? now.definition);
  if (hasChanged && !isRedone && !now.model) {
    const advice = `add --redo ${id} to replace its runs, or give it another id to keep them`;
    throw new InputError(`${id} is not defined as it was for this campaign's runs; ${advice}`, { file: folder });
  }
  if (!hasChanged && (!isRedone || before.isBeingRedone)) return { ...before, ...now };
  if (hasChanged) options.onWarning?.(`${id} has changed, so its earlier runs no longer count`);
  return { ...now, revision: before.revision + 1, isBeingRedone: isRedone };
}

export async function rosterOf(options: CampaignOptions, recorded: CampaignMember[], folder: string): Promise<Roster> {
  const portfolio = await loadPortfolio(NODE, options.portfolio);
  const asked = askedIds(options, portfolio, recorded);
  const models = new Map<string, Model>();
  const members = new Map(recorded.map((member) => [member.id, member]));

  async function selector(id: string): Promise<Defined> {
    const source = id === AUTOMATIC ? portfolio.model : id;
    const model = source === undefined ? shippedModel() : await loadModel(source);
    // It is to be compared with the campaign's solvers, so it gets their definitions.
    const own = options.portfolio
      ? []
      : model.solvers.flatMap((each) => members.get(each.id)?.portfolio?.solvers ?? []);
    const solvers = new Map([...portfolio.solvers, ...own].map((solver) => [solver.id, solver]));
    const features = model.features.map(({ name }) => name);
    checkModelFits(model, { owner: "the portfolio", solvers: [...solvers.keys()], features }, source);
    const digest = modelDigest(model);
    models.set(digest, model);
    return { ...defined(id, { solvers: [...solvers.values()] }, options), model: digest };
  }

  /** A member keeps its recorded definition, unless the command gives another or has it redone. */
  async function define(id: string, before?: CampaignMember): Promise<Defined> {
    const isFresh = options.portfolio || options.redo?.includes(id) || !before?.portfolio;
    const offered = portfolio.solvers.filter((solver) => solver.id === id);
    if (options.models?.includes(id) && offered.length > 0)
      throw new InputError(`${quoted(id)} cannot be the name of both a solver and a model`);
    if (options.models?.includes(id) || (id === AUTOMATIC && (isFresh || options.solvers))) return selector(id);
    if (before?.model) return before;
    return defined(
      id,
      isFresh && offered.length > 0 ? { solvers: offered } : (before?.portfolio as Portfolio),
      options,
    );
  }

  for (const id of asked) {
    const member = updated(await define(id, members.get(id)), members.get(id), options, folder);
    const obstacle = !member.model && createMembers(NODE, member.portfolio as Portfolio, {})[0].whyUnavailable?.();
    if (obstacle) throw new InputError(`${id} cannot run: ${obstacle}`);
    members.set(id, member);
  }
  return { members: [...members.values()], asked, models };
}
