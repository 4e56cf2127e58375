import { afterEach, expect, test, vi } from "vitest";
import { atSource } from "../../src/web/model/bookmark.js";
import { sourceOf } from "../../src/web/model/dropped-file.js";
import { fromFragment, toFragment } from "../../src/web/model/link.js";
import { openingAt, remember, resumed } from "../../src/web/model/memory.js";

afterEach(() => vi.unstubAllGlobals());

function storage(entries = {}) {
  const items = new Map(Object.entries(entries));
  vi.stubGlobal("localStorage", { getItem: (key) => items.get(key) ?? null, setItem: items.set.bind(items) });
  return items;
}
const opened = async (fragment, visited = false) => toFragment((await openingAt(fragment, visited)).bookmark);

test("a link overrides the stored answers, but after Back they are the later ones", async () => {
  storage({ "combcut exercise 2": "#exercise=2&part=3&answer1=1.5&answer2=3" });
  expect(await opened("#exercise=2&answer1=7")).toBe("#exercise=2&answer1=7&answer2=3");
  expect(await opened("#exercise=2&answer1=7", true)).toBe("#exercise=2&answer1=1.5&answer2=3");
  expect(await opened("#exercise=3")).toBe("#exercise=3");
});

test("a look at a link leaves the reader's own work there", async () => {
  storage();
  remember(await fromFragment("#view=challenge&tour=1.2.3"), true);
  const theirs = await fromFragment("#view=challenge&tour=9.8");
  remember(theirs, false);
  expect(await opened("")).toBe("#view=challenge&tour=9.8");
  expect((await resumed(theirs)).clicks).toEqual([0, 1, 2]);
});

test("no file is stored, and a damaged place opens the challenge", async () => {
  const items = storage({ "combcut last place": "#lesson=99" });
  remember(atSource(await sourceOf(new File(["x,y\n0,0\n3,0\n3,4\n"], "private.csv"))), true);
  expect([...items.values()]).toEqual(["#lesson=99"]);
  expect(await opened("")).toBe("#view=challenge");
});

test("without storage, the page remembers for as long as it is open", async () => {
  remember(await fromFragment("#lesson=3&step=4"), true);
  expect(await opened("")).toBe("#lesson=3&step=4");
});
