// Small helpers for the document.

export const byId = <Kind extends Element = HTMLElement>(id: string) => document.querySelector(`#${id}`) as Kind;

/** Whatever comes from a file goes into the page as text. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string>,
  ...content: (Node | string)[]
) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...content);
  return made;
}

export function button(text: string, attributes: Record<string, string>, action: () => void): HTMLElement {
  return Object.assign(element("button", { type: "button", ...attributes }, text), { onclick: action });
}

export function setText(texts: Record<string, string>): void {
  for (const [id, text] of Object.entries(texts)) byId(id).textContent = text;
}

/** A button that is disabled outright would drop the keyboard's focus. */
export function setEnabled(states: Record<string, boolean>): void {
  for (const [id, isEnabled] of Object.entries(states)) byId(id).setAttribute("aria-disabled", String(!isEnabled));
}

export function onClick(actions: Record<string, () => void>): void {
  for (const [id, action] of Object.entries(actions))
    byId(id).addEventListener("click", () => byId(id).getAttribute("aria-disabled") === "true" || action());
}

/** Gives an element new content. If the focus was on one of its controls, it goes to the one in the same place. */
export function refill(id: string, content: Node[]): void {
  const controls = () => [...byId(id).querySelectorAll<HTMLElement>("button, select, summary")];
  const focused = controls().indexOf(document.activeElement as HTMLElement);
  byId(id).replaceChildren(...content);
  if (focused >= 0) (controls()[focused] ?? controls().at(-1))?.focus({ preventScroll: true });
}
