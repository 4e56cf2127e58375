import { describe, expect, it } from "vitest";
import { parseInstance } from "../../src/formats/parse-instance.js";

describe("JSON instances", () => {
  it.each([
    ['{"Points": [{"X": "1.5", "Y": 2}, {"X": 3, "Y": 4}], "names": null}', '{"points": [[1.5, 2], [3, 4]]}'],
    ["[[0, 0], [1, 1], [2, 5]]", '{"points": [[0, 0], [1, 1], [2, 5]]}'],
    ['{"matrix": [[0, Infinity], ["inf", 0],], // by hand\n}', '{"matrix": [[0, null], [null, 0]]}'],
    [
      '{"edges": [["1", "2", "3"]], "fixed_edges": [["2", "1"]]}',
      '{"edges": [[0, 1, 3]], "names": ["1", "2"], "fixedEdges": [[1, 0]]}',
    ],
  ])("read %s like its plain form", (text, plain) => {
    expect(parseInstance(text)).toEqual(parseInstance(plain));
  });

  it("take their name from the file, and warn of fields that are not used", () => {
    const instance = parseInstance('{"points": [[0, 0]], "fixed": []}', { file: "maps/north.json.gz" });
    expect(instance).toMatchObject({
      name: "north",
      warnings: ['the unknown field "fixed" was ignored; did you mean "fixedEdges"?'],
    });
  });

  it.each([
    ['{"points": [\n[0, 0],\n[1 1]]}', /^a.json, line 3: this is not valid JSON/],
    ['{"points": [\n[0, 0],\n[nan, 1], [2, 2], [3, 3]]}', /^a.json, line 3: this is not valid JSON/],
    ['{"points": [[0, 0], [1, true]]}', /^a.json: points\[1\]\[1\] must be a finite number/],
    ["[[0, 1], [1, 0]]", /say what the JSON holds/],
  ])("are refused with the place of the mistake (%#)", (text, message) => {
    expect(() => parseInstance(text, { file: "a.json" })).toThrow(message);
  });
});
