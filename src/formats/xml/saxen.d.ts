declare module "saxen" {
  type Context = () => { line: number };

  export class Parser {
    on(
      event: "openTag",
      hear: (
        name: string,
        attributes: () => Record<string, string>,
        decode: unknown,
        empty: boolean,
        at: Context,
      ) => void,
    ): void;
    on(event: "closeTag" | "text" | "cdata", hear: (value: string) => void): void;
    on(event: "error", hear: (error: Error, at: Context) => void): void;
    parse(xml: string): void;
    stop(): void;
  }
}
