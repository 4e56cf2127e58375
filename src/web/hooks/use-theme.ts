/** Light or dark: the system's choice until the reader makes one. The style sheet gets the drawings' own colours. */
import { type Context, createContext } from "preact";
import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import { PALETTES, type Palette } from "../../drawing/palette.js";
import { LASTING } from "../model/storage.js";

export type Theme = keyof typeof PALETTES;

export const PaletteContext: Context<Palette> = createContext(PALETTES.light);

export function useTheme(): [Theme, (theme: Theme) => void] {
  const system = matchMedia("(prefers-color-scheme: dark)");
  const current = (): Theme => {
    const chosen = LASTING.get("theme");
    return chosen === "dark" || (chosen !== "light" && system.matches) ? "dark" : "light";
  };
  const [theme, setTheme] = useState(current);
  const choose = (chosen: Theme): void => {
    LASTING.set("theme", chosen);
    setTheme(chosen);
  };
  useEffect(() => {
    system.onchange = (): void => setTheme(current());
  }, []);
  useLayoutEffect(() => {
    const { style } = document.documentElement;
    style.colorScheme = theme;
    for (const [name, colour] of Object.entries(PALETTES[theme])) style.setProperty(`--${name}`, colour);
  }, [theme]);
  return [theme, choose];
}
