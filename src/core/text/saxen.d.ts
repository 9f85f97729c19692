// The part of saxen that we use. The package has no typings.
declare module "saxen" {
  /** Lines count from 0. */
  type Context = () => { line: number };

  export class Parser {
    on(event: "openTag", listener: (name: string, attributes: () => Record<string, string> | false) => void): void;
    on(event: "closeTag", listener: (name: string) => void): void;
    on(event: "text" | "cdata", listener: (text: string) => void): void;
    on(event: "error" | "warn", listener: (error: Error, context: Context) => void): void;
    parse(xml: string): void;
  }
}
