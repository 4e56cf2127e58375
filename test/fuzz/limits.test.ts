/** An input past a limit is refused by counting. Under this heap, holding what was read would end the process. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { scratchFolder, startNode } from "../support/command.js";

const COMMAND = fileURLToPath(new URL("../../dist/cli.cjs", import.meta.url));
const edges = (write) =>
  Array.from({ length: 1000 }, (_, at) => write(at, (at + 1) % 1000))
    .join("")
    .repeat(2000) + write(1, 3);

test.each([
  ["waypoints", () => `<gpx>${'<wpt lat="47" lon="8"/>'.repeat(1_500_000)}</gpx>`, 100_000],
  ["placemarks", () => `<kml>${"<Placemark><Point/></Placemark>".repeat(1_000_000)}</kml>`, 100_000],
  ["points without a header", () => "47.5 8.5\r\n".repeat(1_900_000), 100_000],
  ["records", () => `[${'{"lat":47,"lon":8,"more":{}},'.repeat(1_500_000)}{}]`, 100_000],
  ["pairs", () => `[${"[47,8.5],".repeat(1_900_000)}[1,2]]`, 100_000],
  ["named rows", () => `[${'["a",47.5,8.5],'.repeat(1_900_000)}[]]`, 100_000],
  ["rows under a header", () => `[["name","lat","lon"],${'["a",47.5,8.5],'.repeat(1_900_000)}[]]`, 100_000],
  ["edges", () => `from,to,cost\n${edges((u, v) => `${u},${v},5\n`)}`, 2_000_000],
  ["edges of networkx", () => edges((u, v) => `${u} ${v} {}\n`), 2_000_000],
  ["edges in JSON", () => `{"edges":[${edges((u, v) => `[${u},${v},5],`).slice(0, -1)}]}`, 2_000_000],
])("too many %s", async (_, text, limit) => {
  const file = join(scratchFolder(), "large");
  writeFileSync(file, text());
  const { code, stderr } = await startNode(["--max-old-space-size=160", COMMAND, "solve", file]).ended;
  expect({ code, stderr }).toEqual({ code: 2, stderr: expect.stringMatching(`limit.* ${limit}`) });
});
