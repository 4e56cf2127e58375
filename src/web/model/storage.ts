/** The browser's storage. Where that is shut or full, a value lasts as long as the page does. */

/** The page may share its host with others. */
const PREFIX = "combcut ";

export class Store {
  private readonly refused = new Map<string, string>();

  constructor(private readonly area: "localStorage" | "sessionStorage") {}

  get(key: string): string | undefined {
    try {
      return this.refused.get(key) ?? globalThis[this.area].getItem(PREFIX + key) ?? undefined;
    } catch {
      return undefined;
    }
  }

  set(key: string, value: string): void {
    try {
      globalThis[this.area].setItem(PREFIX + key, value);
      this.refused.delete(key);
    } catch {
      this.refused.set(key, value);
    }
  }
}

export const LASTING: Store = new Store("localStorage");
export const OF_THIS_TAB: Store = new Store("sessionStorage");
