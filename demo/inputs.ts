// The ways in: the text box, the file picker, and pasting or dropping anywhere on the page.
import type { History } from "./history.js";
import { byId, onClick } from "./page.js";
import { EMPTY, type Plan, withRows, withSource } from "./plan.js";

/** A text box would take seconds to lay out much more, so a longer text is taken like a file. */
const MOST_CHARACTERS = 100_000;

const [box, picker] = [byId<HTMLTextAreaElement>("text"), byId<HTMLInputElement>("file")];

/** On a phone the result lies below the inputs. */
export function showResult(): void {
  if (byId("result").offsetTop > byId("input").offsetTop) byId("result").scrollIntoView();
}

export function showDraft({ draft }: Plan): void {
  if (box.value !== draft) box.value = draft;
}

export function connectInputs(history: History): void {
  async function take(given?: File | string): Promise<void> {
    if (!given) return;
    if (typeof given === "string" && given.length <= MOST_CHARACTERS) history.change((plan) => withRows(plan, given));
    else {
      const file = typeof given === "string" ? new File([given], "Your rows") : given;
      // A copy, since the file itself cannot be read again once it has changed. If it cannot be read now, the worker says so.
      const content = await file.arrayBuffer().then(
        (bytes) => new Blob([bytes]),
        () => file,
      );
      history.change((plan) => withSource(plan, { name: file.name, content }));
    }
    showResult();
  }

  onClick({
    solve: () => (box.value.trim() ? take(box.value) : box.focus()),
    open: () => picker.click(),
    clear: () => history.change(({ seconds }) => ({ ...EMPTY, seconds })),
  });
  box.addEventListener("input", () => history.setDraft(box.value));
  picker.addEventListener("change", async () => {
    await take(picker.files?.[0]);
    // Or the same file, once it is corrected, could not be opened again.
    picker.value = "";
  });
  document.addEventListener("dragover", (event) => event.preventDefault());
  document.addEventListener("drop", (event) => {
    event.preventDefault();
    take(event.dataTransfer?.files[0] ?? event.dataTransfer?.getData("text/plain"));
  });
  document.addEventListener("paste", (event) => {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    if (event.target === box && text && text.length <= MOST_CHARACTERS) return;
    event.preventDefault();
    // A spreadsheet puts a picture of the cells beside their text.
    take(text || event.clipboardData?.files[0]);
  });
}
