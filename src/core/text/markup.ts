import { controlOr } from "./control.js";

/** HTML or SVG that is already safe to put in a page. */
export class Markup {
  constructor(readonly source: string) {}
}

export type Content = Markup | string | number | undefined | Content[];

function render(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (Array.isArray(content)) return content.map(render).join("");
  return String(content ?? "").replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A template that escapes all that is put into it, except Markup, so that text cannot be left unescaped by mistake. */
export function markup(parts: TemplateStringsArray, ...contents: Content[]): Markup {
  return new Markup(parts.map((part, index) => part + render(contents[index])).join(""));
}

/** XML has no way to write control characters or half a surrogate pair. */
export const xmlText = (text: string): string => text.replace(controlOr("\\ud800-\\udfff\\ufffe\\uffff"), " ");
