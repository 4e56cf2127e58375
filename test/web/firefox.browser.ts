import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { launchFirefox } from "../support/firefox.js";
import { startTeaching } from "../support/teach.js";
import { eventually } from "./browser.js";

test("in Firefox: a lesson, a link, a dropped file and a download", async () => {
  const downloads = mkdtempSync(join(tmpdir(), "combcut-"));
  onTestFinished(() => rmSync(downloads, { recursive: true }));
  const server = await startTeaching();
  onTestFinished(server.stop);
  const browser = await launchFirefox(downloads);
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  const shown = () => eventually(() => page.evaluate(() => document.querySelector("main")?.textContent));
  const press = (name) => page.locator(`button::-p-text(${name})`).click();

  await page.goto(server.address);
  await press("Simple combs");
  await shown().toContain("Step 0 of 15");
  await page.keyboard.press(" ");
  await shown().toMatch(/Step [2-9] of 15/);
  await page.keyboard.press("End");
  await shown().toContain("the bound went on to 76.5");

  await page.goto(`${server.address}#lesson=4&view=separator&step=9`);
  await press("Read off");
  await page.reload();
  await shown().toMatch(/This is a simple comb.*9⅓ < 10/s);

  await page.evaluate((content) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([content], "farm.csv"));
    document
      .querySelector("main")
      .dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  }, "name,x,y\nGate,0,0\nBarn,30,40\nMill,30,0\nQuay,0,40\n");
  await shown().toContain("Shortest round trip: 140");
  await press("CSV");
  await eventually(() => readFileSync(join(downloads, "farm-route.csv"), "utf8")).toMatch(/1,Gate.*3,Barn.*,140\n$/s);
  expect(errors).toEqual([]);
});
