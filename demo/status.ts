// The headline above the picture, and the caption below it.
import { setText } from "./page.js";
import { counted, formatSeconds } from "./words.js";
import type { Outcome } from "./worker/search.js";

export const say = (headline: string, verdict = "", caption = ""): void => setText({ headline, verdict, caption });

const ENDINGS: Record<Outcome["status"], (route: string) => string> = {
  optimal: (route) => `The shortest ${route}, proven.`,
  converged: (route) => `Very likely the shortest ${route}.`,
  target: (route) => `A ${route} that is short enough.`,
  cutoff: (route) => `The best ${route} within the time limit.`,
  interrupted: (route) => `The best ${route} when you stopped it.`,
};

/** Rounded up to two digits, so that it stays true. */
function excessOf(gap: number): string {
  const step = 10 ** (Math.floor(Math.log10(100 * gap)) - 1);
  return ` It is at most ${Number((step * Math.ceil((100 * gap) / step)).toPrecision(2))}% above the shortest.`;
}

function captionOf({ read, isAsTheCrowFlies, isPictureInvented, hasSegments }: Outcome): string {
  const sentences = [
    `Read as ${read}.`,
    isAsTheCrowFlies && "Distances are as the crow flies, not along roads.",
    isPictureInvented && "The picture is no map: its positions are made up to suit the distances.",
    hasSegments && "The segments are blue. The length is that of the orange travel between them.",
  ];
  return sentences.filter(Boolean).join(" ");
}

export function sayOutcome(outcome: Outcome, wantedProof: boolean): void {
  const { status, total, unit, dimension, path, gap, forbiddenLegs, infeasible, seconds, hasSegments } = outcome;
  if (forbiddenLegs) {
    const verdict = `Every route ${infeasible ? "" : "that was found "}has a leg that the distances do not allow.`;
    say(infeasible ? "No possible route" : "No route found", verdict, captionOf(outcome));
    return;
  }
  const isOpen = status !== "optimal";
  const ending =
    wantedProof && isOpen
      ? `No proof after ${formatSeconds(seconds.total)}.`
      : ENDINGS[status](path ? "one-way route" : "round trip");
  const headline = `${counted(dimension, hasSegments ? "segment" : "stop")}, ${unit ? "" : "length "}${total}`;
  say(headline, ending + (isOpen && gap ? excessOf(gap) : ""), captionOf(outcome));
}
