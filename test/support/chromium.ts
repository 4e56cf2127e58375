/** Debian's Chromium, or the browser that CHROMIUM names. */
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

const QUIET = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

export function findBrowser(program, variable) {
  const onPath = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, program));
  const found = process.env[variable] || onPath.find(existsSync);
  if (!found) throw new Error(`${program} is not on the PATH: install it, or set ${variable} to a browser's path`);
  return found;
}

export const launchChromium = () =>
  chromium.launch({ executablePath: findBrowser("chromium", "CHROMIUM"), args: QUIET });
