// What the reader and the solver have to say. Where the reader has a question, a control asks it.
import type { Question } from "tspfolio/browser";
import { columnsControl } from "./columns.js";
import type { Change } from "./history.js";
import { button, byId, element, refill } from "./page.js";
import { type Plan, withAnswer } from "./plan.js";
import { asSentence } from "./words.js";
import type { Reading } from "./worker/reading.js";

/** By the reader's option: what to ask, and the answers by their labels. */
const QUESTIONS: Partial<Record<Question["option"], [asked: string, answers: Record<string, unknown>]>> = {
  metric: ["What are the coordinates?", { "Latitude and longitude": "great-circle", "Flat x and y": "euclidean" }],
  as: ["What do the rows hold?", { "A stop each": "points", "Distances between stops": "matrix" }],
  header: ["What is in the first row?", { Titles: true, Data: false }],
  measure: ["What is to be least?", { Distance: "distance", Time: "duration" }],
  oneWay: ["Does each entry hold only in its own direction?", { "Yes, one way": true, "Leave it as read": false }],
  decimal: ["How is one and a half written?", { "1.5": "point", "1,5": "comma" }],
  sheet: ["Which sheet has the stops?", {}],
  encoding: [
    "Which language is the file in?",
    {
      "Western European": "windows-1252",
      "Central European": "windows-1250",
      Baltic: "windows-1257",
      Turkish: "windows-1254",
      Greek: "windows-1253",
      Cyrillic: "windows-1251",
      Hebrew: "windows-1255",
      Arabic: "windows-1256",
      Chinese: "gb18030",
      Japanese: "shift_jis",
      Korean: "euc-kr",
    },
  ],
};

const note = (kind: string, ...content: (Node | string)[]) => element("div", { class: `message ${kind}` }, ...content);
const sentence = (message: string) => element("p", {}, asSentence(message));

function controlFor(question: Question, plan: Plan, isNeeded: boolean, change: Change): Node | string {
  const { option, choices, rows } = question;
  const answer = (value: unknown) => change((plan) => withAnswer(plan, question, value));
  if (option === "start") return button("Choose the start and the end", {}, () => byId("start").focus());
  if (option === "columns") return columnsControl(rows ?? [], plan.answers.columns, isNeeded, answer);
  const [asked, answers] = QUESTIONS[option] ?? ["", {}];
  const buttons = (choices?.map((choice) => [choice, choice]) ?? Object.entries(answers)).map(([label, value]) =>
    button(label as string, { "aria-pressed": String(value === plan.answers[option]) }, () => answer(value)),
  );
  return element("fieldset", {}, element("legend", {}, asked), element("div", { class: "buttons" }, ...buttons));
}

/** A question that has been answered keeps its control, so that the answer can be changed. */
export function showMessages(plan: Plan, { refusal, warnings, questions }: Reading, change: Change): void {
  const byOption = new Map([...plan.answered, ...questions].map((question) => [question.option, question]));
  const asked = [...byOption.values()].map((question) => {
    const doubts = questions.filter(({ option }) => option === question.option).map(({ text }) => text);
    const isRefusal = doubts.includes(refusal as string);
    const kind = isRefusal ? "refusal" : doubts.length > 0 ? "warning" : "settled";
    return note(kind, ...doubts.map(sentence), controlFor(question, plan, isRefusal, change));
  });
  const isUnasked = refusal && !questions.some(({ text }) => text === refusal);
  refill("messages", [...(isUnasked ? [note("refusal", sentence(refusal))] : []), ...asked]);
  warn(warnings);
}

export function warn(messages: string[]): void {
  const known = byId("messages").textContent;
  const fresh = messages.filter((message) => !known.includes(asSentence(message)));
  byId("messages").append(...fresh.map((message) => note("warning", sentence(message))));
}
