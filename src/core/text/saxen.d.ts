// The part of saxen that we use. The package has no typings.
declare module "saxen" {
  type Decode = (text: string) => string;
  /** Lines count from 0. */
  type Context = () => { line: number };

  export class Parser {
    on(
      event: "openTag",
      listener: (name: string, attributes: () => Record<string, string> | false, decode: Decode) => void,
    ): void;
    on(event: "closeTag", listener: () => void): void;
    on(event: "text", listener: (text: string, decode: Decode) => void): void;
    on(event: "cdata", listener: (text: string) => void): void;
    on(event: "error" | "warn", listener: (error: Error, context: Context) => void): void;
    parse(xml: string): void;
  }
}
