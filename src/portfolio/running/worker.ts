// A thread that runs one search after another.
import { parentPort } from "node:worker_threads";
import { EFFORT_PER_SECOND } from "../../engine/steps.js";
import { searchOf } from "../../solvers/built-in.js";
import type { SearchEnd } from "../../solvers/search/search.js";
import { type Assignment, type Report, STOP } from "./assignment.js";
import { Mailbox } from "./mailbox.js";
import { joinTeam } from "./team-channel.js";

const report = (message: Report) => parentPort?.postMessage(message);

function perform({ definition, job, mailboxes, grant }: Assignment): SearchEnd {
  const [own, handed] = mailboxes.map((memory) => new Mailbox(job.problem.size, memory));
  const team = job.team && joinTeam(job.team);
  const steps = searchOf(definition)(job.problem, {
    ...job,
    team,
    onTour: (tour) => own.post(tour),
    onBound: (bound) => report({ bound }),
    handedOn: () => handed.take(),
  });
  try {
    for (let effort = 0, granted = Atomics.load(grant, 0); granted !== STOP; granted = Atomics.load(grant, 0)) {
      if (effort >= (granted / 1000) * EFFORT_PER_SECOND) {
        report({ pausedAt: granted });
        Atomics.wait(grant, 0, granted);
        continue;
      }
      const step = steps.next();
      if (step.done) return step.value;
      effort += step.value ?? 0;
    }
    return "stopped";
  } finally {
    steps.return("stopped");
    team?.leave();
  }
}

parentPort?.on("message", (assignment: Assignment) => report({ end: perform(assignment) }));
