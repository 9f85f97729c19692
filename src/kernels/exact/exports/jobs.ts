import { isStepOver, Job } from "../support/work";

let job: Job | null = null;

export function begin<T extends Job>(next: T): T {
  job = next;
  return next;
}

/** Works on the job until it is done, which it then says, or until the step is over. */
export function advance(): bool {
  const current = job as Job;
  while (!isStepOver()) if (current.proceed()) return true;
  return false;
}
