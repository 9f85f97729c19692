// The far end of a `Remote`: a worker, or the bundled EAX program.
import { messageOf } from "../../core/errors.js";
import type { Tour } from "../../engine/engine.js";
import type { Problem } from "../../instances/problem.js";
import type { Job, Report, Run } from "../../solvers/member.js";
import { firstTour } from "../../solvers/search/first-tour.js";
import type { Search } from "../../solvers/search/search.js";
import { SearchRun } from "./search-run.js";

/** Short, since a team's news and an order to stop are heard only between slices. */
const SLICE_MILLISECONDS = 1;

/** A function that a module exports, and its argument. */
export interface Task {
  module: string;
  name: string;
  input: unknown;
}

/** Each order is answered once, under its number. A run has the number of the order that started it. */
export type Order<Definition> =
  | { kind: "start"; definition: Definition; job: Job }
  | { kind: "advance"; run: number; effort: number; tour?: Tour }
  | { kind: "hear"; run: number; news: unknown[] }
  | { kind: "stop"; run: number }
  | ({ kind: "task" } & Task)
  | { kind: "first-tour"; problem: Problem }
  | { kind: "ping" };

export type Request<Definition> = Order<Definition> & { number: number };

export type Reply =
  | { run: number; report: Report }
  | { number: number; result: unknown }
  | { number: number; error: string; isInputError: boolean };

/** Gives the function that takes the requests. Any number of runs share the thread. */
export function serve<Definition>(searchOf: (definition: Definition) => Search, send: (reply: Reply) => void) {
  const runs = new Map<number, Run>();

  async function obey(request: Request<Definition>): Promise<unknown> {
    switch (request.kind) {
      case "start": {
        const { number: run, definition, job } = request;
        runs.set(run, new SearchRun(searchOf(definition), job, (report) => send({ run, report }), SLICE_MILLISECONDS));
        return;
      }
      case "advance":
        return runs.get(request.run)?.advance(request.effort, request.tour);
      case "hear":
        return runs.get(request.run)?.hear?.(request.news);
      case "stop":
        await runs.get(request.run)?.stop();
        return runs.delete(request.run);
      case "task":
        return (await import(request.module))[request.name](request.input);
      case "first-tour":
        return firstTour(request.problem);
      case "ping":
        return;
    }
  }

  return (request: Request<Definition>): void => {
    const { number } = request;
    obey(request).then(
      (result) => send({ number, result }),
      // A task's module has its own copy of the class, so only the name tells.
      (error) => send({ number, error: messageOf(error), isInputError: error?.name === "InputError" }),
    );
  };
}
