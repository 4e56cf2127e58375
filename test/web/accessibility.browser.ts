import { expect, test } from "vitest";
import { panel, press, solved, violations, withBrowser } from "./browser.js";

const open = withBrowser();

/** An address, and the buttons to press there. */
const SCREENS = [
  ["#view=challenge&tour=1.2.3"],
  ["#view=challenge&step=3"],
  ["#lesson=1"],
  ["#lesson=3&step=5"],
  ["#lesson=5&step=end"],
  ["#exercise=10&answer1=15"],
  ["#lesson=3&cuts=subtour&view=tree&step=9"],
  ["#lesson=4&view=separator", "Go to a step that has one →"],
  ["#lesson=4&view=separator", "Go to a step that has one →", "4. Read off"],
  ["#exercise=3", "Hint", "Another hint", "Show me"],
  ["#exercise=2&part=3", "x(E(S)) + x(δ(S)) = 2|S|", "Give me a hint", "Show the answer"],
  ["#points=100.100_400.100_400.500&view=instance"],
  ["#view=stops"],
  ["#instance=comb-gap12.tsp&step=end"],
];

test.each(SCREENS.map((screen, index) => [screen.join(", "), index]))(
  "axe-core passes %s in both themes",
  async (_, index) => {
    const [address, ...buttons] = SCREENS[index];
    const page = await open(address, { colorScheme: "light" });
    await solved(page);
    await press(page, ...buttons);
    await panel(page).not.toContain("Solving");
    expect(await violations(page)).toEqual([]);
    // The second look is at a phone's layout too.
    await page.setViewportSize({ width: 390, height: 700 });
    await press(page, "Switch to the dark theme");
    expect(await violations(page)).toEqual([]);
  },
);
