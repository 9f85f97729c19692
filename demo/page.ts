export const byId = <Kind extends Element = HTMLElement>(id: string) => document.querySelector(`#${id}`) as Kind;

/** Whatever comes from a file goes into the page as text. */
export const withText = (tag: string, text: string): HTMLElement =>
  Object.assign(document.createElement(tag), { textContent: text });

/** A button that is disabled outright would drop the keyboard's focus. */
export const setEnabled = (id: string, isEnabled: boolean): void =>
  byId(id).setAttribute("aria-disabled", String(!isEnabled));

export const formatSeconds = (seconds: number): string =>
  seconds < 1 ? `${Number((1000 * seconds).toPrecision(2))} ms` : `${seconds.toFixed(1)} s`;
