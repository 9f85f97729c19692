// The menus for the start, the end and the time limit. An option's value is the plan's, as JSON.
import type { Change } from "./history.js";
import { byId } from "./page.js";
import type { Plan } from "./plan.js";
import type { Reading } from "./worker/reading.js";

const ANOTHER = "another";
const menu = (id: string) => byId<HTMLSelectElement>(id);
const option = (text: string, value: unknown) => new Option(text, JSON.stringify(value) ?? "");

export function showSettings(plan: Plan, { stops, count, hasOwnEnds }: Reading): void {
  const given = hasOwnEnds && plan.start === undefined && plan.end === undefined && "As the file says";
  const usual = {
    start: [option(given || (plan.end === undefined ? "The first stop" : "Wherever is best"), undefined)],
    end: [option(given || "Back at the start", undefined), option("Wherever is best", null)],
  };
  for (const which of ["start", "end"] as const) {
    const chosen = plan[which];
    const options = [...usual[which], ...stops.map(({ id, label }) => option(label, id))];
    if (count > stops.length) options.splice(usual[which].length, 0, new Option("Name a stop…", ANOTHER));
    const isOffered = chosen === undefined || chosen === null || stops.some(({ id }) => id === chosen);
    menu(which).replaceChildren(...options, ...(isOffered ? [] : [option(String(chosen), chosen)]));
    menu(which).value = menu(which).dataset.shown = JSON.stringify(chosen) ?? "";
  }
  menu("seconds").value = String(plan.seconds);
}

function choiceIn({ value }: HTMLSelectElement): { value: unknown } | undefined {
  if (value !== ANOTHER) return { value: value ? JSON.parse(value) : undefined };
  const name = prompt("The stop's name or number")?.trim();
  return name ? { value: /^[1-9]\d*$/.test(name) ? Number(name) : name } : undefined;
}

export function connectSettings(change: Change): void {
  for (const key of ["start", "end", "seconds"])
    menu(key).addEventListener("change", () => {
      const choice = choiceIn(menu(key));
      if (choice) change((plan) => ({ ...plan, [key]: choice.value }));
      else menu(key).value = menu(key).dataset.shown ?? "";
    });
}
