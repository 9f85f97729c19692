// Numbers and lists as people say them.

export const formatCount = (count: number): string => count.toLocaleString("en");

export const counted = (count: number, noun: string): string =>
  `${formatCount(count)} ${noun}${count === 1 ? "" : "s"}`;

export const formatSeconds = (seconds: number): string =>
  `${seconds < 0.01 ? "under 0.01" : seconds < 10 ? Number(seconds.toPrecision(2)) : Math.round(seconds)}\u00a0s`;

export const listed = (items: string[]): string => new Intl.ListFormat("en-GB").format(items);

/** The library's messages start with `file:line:` or with no capital, and have no full stop. */
export const asSentence = (message: string): string =>
  message
    .replace(/^([^:]*):(\d+): /, "$1, line $2: ")
    .replace(/^[a-z](?![^:]*\.\w+(:|, line))/, (first) => first.toUpperCase())
    .replace(/(?<![.?])$/, ".");
