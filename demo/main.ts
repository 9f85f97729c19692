// Every change makes a new plan, and every plan is read, solved and shown.
import { connectBoard } from "./board.js";
import { call } from "./calls.js";
import { connectExports, offerExports } from "./exports.js";
import { showRuns, showSelection } from "./forest.js";
import { History } from "./history.js";
import { connectInputs, showDraft } from "./inputs.js";
import { List } from "./list.js";
import { showMessages, warn } from "./messages.js";
import { byId, onClick, setEnabled, setText } from "./page.js";
import { redraw, wipe } from "./picture.js";
import type { Plan } from "./plan.js";
import { connectSettings, showSettings } from "./settings.js";
import { say, sayOutcome } from "./status.js";
import { counted, formatSeconds } from "./words.js";
import type { Outcome } from "./worker/search.js";

const history = new History((plan) => show(plan).catch(fail));
const list = new List(history.change);
let shown: Plan | undefined;
let outcome: Outcome;

/** Nothing of the old route may pass for the answer. */
function hideRoute(): void {
  wipe();
  list.hide();
  byId("forest").hidden = true;
}

function sayNoRoute(headline: string, verdict: string): void {
  hideRoute();
  byId("figure").hidden = true;
  setEnabled({ stop: false });
  say(headline, verdict);
}

function fail({ message }: Error): void {
  sayNoRoute("No route", "Something went wrong.");
  warn([message]);
}

async function show(plan: Plan): Promise<void> {
  const isBoard = "points" in plan.source;
  const isSameStops = shown && (isBoard ? "points" in shown.source : plan.source === shown.source);
  shown = plan;
  if (isSameStops) list.markOutdated();
  else {
    hideRoute();
    byId("messages").replaceChildren();
  }
  showDraft(plan);
  offerExports();
  setEnabled({ stop: false, prove: false });
  byId("board").hidden = !isBoard;
  byId("result").classList.toggle("has-file", !isBoard);
  byId("figure").hidden = false;
  say("Reading…");

  const reading = await call("read", plan);
  showSettings(plan, reading);
  showMessages(plan, reading, history.change);
  if (reading.refusal) return sayNoRoute("No route", "Put this right, or go back with Undo.");
  if (reading.count === 0) {
    hideRoute();
    return say("No stops yet", "Paste rows, open a file, or tap the board to add stops. A second tap removes one.");
  }
  if (!reading.canSolve) return sayNoRoute("One question first", "The route depends on your answer.");
  say(`Searching through ${counted(reading.count, "stop")}…`, `It ends within ${formatSeconds(plan.seconds)}.`);
  setText({ ran: "" });
  const explain = async () => showSelection(await call("select"), plan.seconds);
  await Promise.all([search(false), explain()]);
}

async function watch(): Promise<void> {
  let drawn: string | undefined;
  for (let progress = await call("progress"); progress; progress = await call("progress")) {
    if (progress.length === drawn) continue;
    drawn = progress.length;
    setText({ caption: `The best so far has the length ${drawn}.` });
    await redraw();
  }
}

async function search(wantsProof: boolean): Promise<void> {
  setEnabled({ stop: true, prove: false });
  const solving = call("solve", wantsProof);
  watch().catch(fail);
  outcome = await solving;
  setEnabled({ stop: false });
  await Promise.all([redraw(), list.show(outcome.dimension, history.plan.removed.length)]);
  sayOutcome(outcome, wantsProof);
  showRuns(outcome, wantsProof);
  warn(outcome.warnings);
  offerExports(outcome);
  setEnabled({ prove: outcome.status !== "optimal" });
}

/** Where there can be no proof, the route stands. */
async function prove(): Promise<void> {
  say("Looking for a proof…", `It ends within ${formatSeconds(history.plan.seconds)}.`);
  list.markOutdated();
  offerExports();
  await search(true).catch(async ({ message }) => {
    await list.show(outcome.dimension, history.plan.removed.length);
    setEnabled({ stop: false });
    sayOutcome(outcome, false);
    offerExports(outcome);
    warn([message]);
  });
}

await history.open();
connectInputs(history);
connectBoard(history.change);
connectSettings(history.change);
connectExports();
onClick({ stop: () => call("stop"), prove });
