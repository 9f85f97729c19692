import { Parser } from "saxen";
import { InputError, type Place } from "../errors.js";
import { lineAt, type Source } from "./decode.js";
import { DEEPEST_NESTING, MOST_ELEMENTS, tooDeep } from "./limits.js";

export interface XmlElement {
  /** Without a namespace's prefix. */
  name: string;
  attributes: Record<string, string>;
  children: XmlElement[];
  text: string;
  /** How many elements of its name come before it. */
  ordinal: number;
}

/** Finding a line takes a pass over the text, so it is done only for a message. */
export function placeInXml({ file, text }: Source, { name, ordinal }: XmlElement): Place {
  let passed = 0;
  for (const { 1: found, index } of text.matchAll(/<!--.*?-->|<!\[CDATA\[.*?\]\]>|<(?:[\w.-]+:)?([\w.-]+)/gs)) {
    if (found === name && passed++ === ordinal) return { file, line: lineAt(text, index) };
  }
  return { file };
}

const ENTITIES = new Map(Object.entries({ amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" }));
const LAST_CODE_POINT = 0x10ffff;

/** saxen's own decoder cuts a character above U+FFFF down to 16 bits. */
function decode(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(/&(?:#(\d+|x[\da-f]+)|(\w+));/gi, (whole, number?: string, name = "") => {
    const code = Number(`0${number}`);
    return code <= LAST_CODE_POINT ? String.fromCodePoint(code) : (ENTITIES.get(name.toLowerCase()) ?? whole);
  });
}

const withoutPrefix = (name: string): string => name.slice(name.indexOf(":") + 1);

/** Names come without a namespace's prefix, and text comes decoded. */
export interface XmlListener {
  open(name: string, attributes: Record<string, string>): void;
  close(name: string): void;
  text(text: string): void;
}

/** Goes through a document. Entities that it defines for itself are left as they stand, and nothing is fetched. */
export function scanXml({ file, text }: Source, listener: XmlListener): void {
  let depth = 0;
  const parser = new Parser();
  parser.on("openTag", (name, attributesOf) => {
    const attributes = attributesOf() || {};
    for (const key in attributes) attributes[key] = decode(attributes[key]);
    depth++;
    listener.open(withoutPrefix(name), attributes);
  });
  parser.on("closeTag", (name) => {
    depth--;
    listener.close(withoutPrefix(name));
  });
  parser.on("text", (content) => listener.text(decode(content)));
  parser.on("cdata", (content) => listener.text(content));
  const refuse = ({ message }: Error, context: () => { line: number }) => {
    throw new InputError(`this is not valid XML: ${message}`, { file, line: context().line + 1 });
  };
  parser.on("error", refuse);
  parser.on("warn", refuse);
  parser.parse(text);
  if (depth > 0) throw new InputError("this is not valid XML: it is cut short", { file });
}

/** Whether a pattern with the flag g matches more than so many times. */
export function occursMore(text: string, pattern: RegExp, limit: number): boolean {
  let count = 0;
  while (count <= limit && pattern.test(text)) count++;
  return count > limit;
}

/** The root element. */
export function parseXml(source: Source): XmlElement {
  const { file, text } = source;
  if (occursMore(text, /<[^/]/g, MOST_ELEMENTS))
    throw new InputError(`it holds more than the limit of ${MOST_ELEMENTS} elements`, { file });
  const top: XmlElement = { name: "", attributes: {}, children: [], text: "", ordinal: 0 };
  const open = [top];
  const counts = new Map<string, number>();
  scanXml(source, {
    open(name, attributes) {
      const element = { name, attributes, children: [], text: "", ordinal: counts.get(name) ?? 0 };
      counts.set(name, element.ordinal + 1);
      open[open.length - 1].children.push(element);
      if (open.push(element) > DEEPEST_NESTING) throw tooDeep(placeInXml(source, element));
    },
    close: () => open.pop(),
    text(content) {
      open[open.length - 1].text += content;
    },
  });
  if (top.children.length !== 1) throw new InputError("this is not valid XML: it is cut short", { file });
  return top.children[0];
}

export const childText = ({ children }: XmlElement, name: string): string | undefined =>
  children.find((child) => child.name === name)?.text.trim();

/** The elements of this name below an element, at any depth, in the order of the text. */
export const descendants = ({ children }: XmlElement, name: string): XmlElement[] =>
  children.flatMap((child) => (child.name === name ? [child] : descendants(child, name)));
