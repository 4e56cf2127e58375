/** Turns OpenStreetMap's XML, as Overpass sends it by default, into the form of its JSON reply. */
import type { Fields } from "../../instance/fields.js";
import { checkSize, MAX_CITIES } from "../../instance/limits.js";
import { plainNumber } from "../numbers.js";
import { type Tag, walkXml } from "./walk.js";

const PLACE = ["lat", "lon"];
const BOX = ["minlat", "minlon", "maxlat", "maxlon"];

function numbersOf(tag: Tag, names: readonly string[]): Record<string, number> {
  const given = names.filter((name) => tag.attribute(name) !== undefined);
  return Object.fromEntries(given.map((name) => [name, plainNumber(tag.attribute(name) ?? "")]));
}

export function osmReply(xml: string, file: string | undefined): Fields {
  const elements: Record<string, unknown>[] = [];
  let remark: string | undefined;
  let tags: Record<string, string | undefined> | undefined;
  let nodes: number[] = [];
  walkXml(xml, file, {
    keepsText: ["remark"],
    open(name, tag, parents): void {
      if (parents.length === 1 && /^(node|way|relation)$/.test(name)) {
        [tags, nodes] = [undefined, []];
        const count = elements.push({
          type: name,
          ...numbersOf(tag, ["id", ...PLACE]),
          ...(name === "way" && { nodes }),
        });
        if (count > MAX_CITIES.points) checkSize("points", count, { file }, "there are more elements");
      }
      const element = parents.length === 2 ? elements.at(-1) : undefined;
      if (!element) return;
      if (name === "center") element.center = numbersOf(tag, PLACE);
      if (name === "bounds") element.bounds = numbersOf(tag, BOX);
      if (name === "nd") nodes.push(Number(tag.attribute("ref")));
      if (name !== "tag" || parents[1] === "count") return;
      tags ??= {};
      element.tags = Object.assign(tags, { [tag.attribute("k") ?? ""]: tag.attribute("v") });
    },
    close(name, text): undefined {
      if (name === "remark") remark = text.trim();
    },
  });
  return { generator: "OpenStreetMap", elements, remark };
}
