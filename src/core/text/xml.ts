import { Parser } from "saxen";
import { InputError, type Place } from "../errors.js";
import { lineAt, type Source } from "./decode.js";
import { DEEPEST_NESTING, tooDeep } from "./limits.js";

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

/** The root element. Entities that a document defines for itself are left as they stand, and nothing is fetched. */
export function parseXml(source: Source): XmlElement {
  const { file } = source;
  const top: XmlElement = { name: "", attributes: {}, children: [], text: "", ordinal: 0 };
  const open = [top];
  const counts = new Map<string, number>();
  const addText = (text: string) => {
    open[open.length - 1].text += text;
  };
  const parser = new Parser();
  parser.on("openTag", (fullName, attributesOf, decode) => {
    const name = fullName.slice(fullName.indexOf(":") + 1);
    const attributes = Object.fromEntries(
      Object.entries(attributesOf() || {}).map(([key, value]) => [key, decode(value)]),
    );
    const element = { name, attributes, children: [], text: "", ordinal: counts.get(name) ?? 0 };
    counts.set(name, element.ordinal + 1);
    open[open.length - 1].children.push(element);
    if (open.push(element) > DEEPEST_NESTING) throw tooDeep(placeInXml(source, element));
  });
  parser.on("closeTag", () => open.pop());
  parser.on("text", (text, decode) => addText(decode(text)));
  parser.on("cdata", addText);
  const refuse = ({ message }: Error, context: () => { line: number }) => {
    throw new InputError(`this is not valid XML: ${message}`, { file, line: context().line + 1 });
  };
  parser.on("error", refuse);
  parser.on("warn", refuse);
  parser.parse(source.text);
  if (open.length > 1 || top.children.length !== 1)
    throw new InputError("this is not valid XML: it is cut short", { file });
  return top.children[0];
}

export const childText = ({ children }: XmlElement, name: string): string | undefined =>
  children.find((child) => child.name === name)?.text.trim();

/** The elements of this name below an element, at any depth, in the order of the text. */
export const descendants = ({ children }: XmlElement, name: string): XmlElement[] =>
  children.flatMap((child) => (child.name === name ? [child] : descendants(child, name)));
