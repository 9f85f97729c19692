import type { Selection } from "tspfolio/browser";
import { byId, formatSeconds, withText } from "./page.js";

const FEATURES_SHOWN = 3;

export function showChoice({ choice, predictions, influences }: Selection): void {
  const rows = Object.entries(predictions).map(([solver, seconds]) => {
    const row = document.createElement("tr");
    row.append(withText("th", solver), withText("td", formatSeconds(seconds)));
    return row;
  });
  const features = influences.slice(0, FEATURES_SHOWN).map(({ feature }) => feature);
  byId("choice").textContent = choice;
  byId("predictions").replaceChildren(...rows);
  byId("influences").textContent = features.length > 0 ? `What weighed most: ${features.join(", ")}.` : "";
  byId("forest").hidden = false;
}
