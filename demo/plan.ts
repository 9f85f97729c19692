// All that the user has said. A plan is never changed in place, so that undo can go back to it.
import type { CityId, Question, ReadOptions } from "tspfolio/browser";

export type Point = [x: number, y: number];

/** The board's units, from its bottom left corner. */
export const BOARD: Point = [1000, 700];

/** Points on the board, whose ids count from 1, or the content of a file. */
export type Source = { points: Point[] } | { name: string; content: string | Blob };

export interface Plan {
  source: Source;
  /** What stands in the text box. */
  draft: string;
  /** The reader's questions that have been answered, and the answers. */
  answered: Question[];
  answers: ReadOptions;
  removed: CityId[];
  /** A stop, or else any. */
  start?: CityId;
  /** A stop, or else back at the start. `null` is any. */
  end?: CityId | null;
  seconds: number;
}

export const EMPTY: Plan = { source: { points: [] }, draft: "", answered: [], answers: {}, removed: [], seconds: 10 };

export const withSource = ({ draft, seconds }: Plan, source: Source): Plan => ({ ...EMPTY, draft, seconds, source });

const firstLine = (text: string) => text.trimStart().split("\n", 1)[0];

/** Rows that begin as before have only been edited, so the answers still hold, and so does all that goes by name. */
export function withRows(plan: Plan, text: string): Plan {
  const source = { name: "Your rows", content: text };
  const before = "content" in plan.source && plan.source.content;
  if (typeof before !== "string" || firstLine(before) !== firstLine(text))
    return { ...withSource(plan, source), draft: text };
  const stillHolds = (id?: CityId | null) =>
    id === null || text === before || (typeof id === "string" && text.includes(id));
  const [start, end] = [plan.start, plan.end].map((id) => (stillHolds(id) ? id : undefined));
  return { ...plan, source, draft: text, removed: plan.removed.filter(stillHolds), start: start ?? undefined, end };
}

export const withoutStop = (plan: Plan, id: CityId): Plan => ({
  ...plan,
  removed: [...new Set([...plan.removed, id])],
  start: plan.start === id ? undefined : plan.start,
  end: plan.end === id ? undefined : plan.end,
});

/** Naming the columns also says whether they are degrees, and whether they are a matrix. */
export function withAnswer(plan: Plan, question: Question, answer: unknown): Plan {
  const outdated: string[] = question.option === "columns" ? ["columns", "metric", "as"] : [question.option];
  const answers = Object.entries(plan.answers).filter(([option]) => !outdated.includes(option));
  return {
    ...withSource(plan, plan.source),
    answered: [...plan.answered.filter(({ option }) => !outdated.includes(option)), question],
    answers: Object.fromEntries([...answers, [question.option, answer]]),
  };
}
