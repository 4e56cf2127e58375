/** Chromium, on pages that may report no error and ask no other host. */
import axe from "axe-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { launchChromium } from "../support/chromium.js";
import { startTeaching } from "../support/teach.js";

const PATIENCE_MS = 60_000;

/** Returns the function that opens a page, at an address relative to a running `combcut teach`. */
export function withBrowser() {
  const running = {};
  beforeAll(async () => {
    running.server = await startTeaching();
    running.browser = await launchChromium();
  });
  afterAll(() => Promise.all([running.browser?.close(), running.server?.stop()]));

  return async (address = "", options = {}) => {
    const url = new URL(address, running.server.address);
    const page = await running.browser.newPage({ viewport: { width: 1280, height: 720 }, ...options });
    const complaints = [];
    page.setDefaultTimeout(PATIENCE_MS);
    page.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
    page.on("pageerror", (error) => complaints.push(error.message));
    page.on("request", (request) => new URL(request.url()).origin === url.origin || complaints.push(request.url()));
    onTestFinished(async () => {
      await page.close();
      expect(complaints).toEqual([]);
    });
    await page.goto(url.href);
    return page;
  };
}

export const eventually = (read) => expect.poll(read, { timeout: PATIENCE_MS });
export const panelText = (page) => page.locator(".panel").innerText();
export const panel = (page) => eventually(() => panelText(page));
export const card = (page) => eventually(() => page.locator(".exercise").innerText());
export const idle = (page) => page.locator(".narration[aria-busy=false]").waitFor();
export const solved = (page) => page.locator("main[data-running=false]").waitFor();

export async function press(page, ...names) {
  for (const name of names) await page.getByRole("button", { name, exact: true }).click();
}

export const cities = (...names) => names.map((name) => `City ${name}`);
export const counter = (page) => page.locator(".counter").innerText();

/** Types a cut into the fields of Your turn, and leaves the focus in the last. */
export async function typeCut(page, sets) {
  for (const [index, set] of sets.entries()) await page.locator(".set-field input").nth(index).fill(set);
}

export async function drop(page, name, content) {
  const dataTransfer = await page.evaluateHandle(
    ([name, content]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([content], name));
      return transfer;
    },
    [name, content],
  );
  await page.dispatchEvent("main", "drop", { dataTransfer });
}

/** What axe-core finds. */
export async function violations(page) {
  await page.evaluate(axe.source);
  const found = await page.evaluate(async () => (await window.axe.run()).violations);
  return found.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html.slice(0, 120)).join(" | ")}`);
}
