// The ways out: the clipboard, and files.
import { call } from "./calls.js";
import { byId, onClick, setEnabled, setText } from "./page.js";
import type { Outcome } from "./worker/search.js";

async function copy(): Promise<string> {
  const text = call("text");
  // Safari lets only the click itself write, so it is handed a promise. Firefox before 127 takes only text.
  if (typeof ClipboardItem === "undefined") await navigator.clipboard.writeText(await text);
  else {
    const content = text.then((lines) => new Blob([lines], { type: "text/plain" }));
    await navigator.clipboard.write([new ClipboardItem({ "text/plain": content })]);
  }
  return "The list is copied.";
}

async function download(format: string): Promise<string> {
  const link = document.createElement("a");
  Object.assign(link, { href: URL.createObjectURL(await call("file", format)), download: `route.${format}` }).click();
  URL.revokeObjectURL(link.href);
  return `Look for ${link.download} among your downloads.`;
}

const reported = (action: () => Promise<string>) => async () => {
  setText({ exported: "One moment…" });
  setText({ exported: await action().catch((error) => `That did not work: ${error.message}`) });
};

/** Only a finished route can be taken away. */
export function offerExports(outcome?: Outcome): void {
  const isReady = outcome !== undefined;
  setEnabled({ copy: isReady, xlsx: isReady, csv: isReady, gpx: isReady });
  setText({ exported: "" });
  if (outcome) byId("gpx").hidden = !outcome.isOnEarth;
}

export function connectExports(): void {
  onClick({ copy: reported(copy) });
  for (const format of ["xlsx", "csv", "gpx"]) onClick({ [format]: reported(() => download(format)) });
}
