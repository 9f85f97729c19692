// The stops in order, a page at a time.
import { call } from "./calls.js";
import type { Change } from "./history.js";
import { button, byId, element, onClick, refill, setEnabled, setText } from "./page.js";
import { withoutStop } from "./plan.js";
import { counted, formatCount } from "./words.js";
import type { Line } from "./worker/listing.js";

/** A day's round fits on one page. */
const PAGE = 250;

export class List {
  private from = 0;
  private count = 0;

  constructor(private readonly change: Change) {
    const turn = (by: number) => async () => {
      await this.showPage(this.from + by);
      byId("order").scrollIntoView();
    };
    onClick({ previous: turn(-PAGE), next: turn(PAGE), restore: () => change((plan) => ({ ...plan, removed: [] })) });
  }

  hide(): void {
    byId("order").hidden = true;
    byId("list").replaceChildren();
    this.from = 0;
  }

  /** While the same stops are planned again, their list stays in its place, greyed. */
  markOutdated(): void {
    byId("list").setAttribute("aria-busy", "true");
    setEnabled({ previous: false, next: false });
  }

  async show(count: number, removed: number): Promise<void> {
    this.count = count;
    await this.showPage(Math.min(this.from, PAGE * Math.floor((count - 1) / PAGE)));
    setText({ restore: `Put back ${counted(removed, "removed stop")}` });
    byId("restore").hidden = removed === 0;
    byId("pages").hidden = count <= PAGE;
    byId("order").hidden = false;
  }

  private async showPage(from: number): Promise<void> {
    const lines = await call("lines", from, PAGE);
    const to = Math.min(this.count, from + PAGE);
    this.from = from;
    refill(
      "list",
      lines.map((line) => this.itemOf(line)),
    );
    byId("list").removeAttribute("aria-busy");
    setText({ shown: `${formatCount(from + 1)} to ${formatCount(to)} of ${formatCount(this.count)}` });
    setEnabled({ previous: from > 0, next: to < this.count });
  }

  /** The number is text, and the button has none, so that a selection copies as it reads. */
  private itemOf({ stop, label, detail, leg }: Line): HTMLElement {
    const parts = { number: stop ? `${stop.number}.` : "", label, leg };
    const spans = Object.entries(parts).map(([kind, text]) => element("span", { class: kind }, `${text} `));
    if (detail) spans[1].append(element("small", {}, `${detail} `));
    const item = element("li", {}, ...spans);
    if (stop && this.count > 1) {
      const attributes = { class: "remove", "aria-label": `Remove ${label}`, title: "Remove" };
      item.append(button("", attributes, () => this.change((plan) => withoutStop(plan, stop.id))));
    }
    return item;
  }
}
