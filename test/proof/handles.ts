/** Cuts with several handles: known cases, random ones, and the rule word for word. */
import { range } from "./support.js";

/** Sets are written with a hexadecimal digit for each vertex. */
function cutOf(handles, teeth) {
  const sets = (text) => (text ? text.split(" ").map((set) => [...set].map((digit) => parseInt(digit, 16))) : []);
  return { kind: "multi-handle", handles: sets(handles), teeth: sets(teeth) };
}

/** A name, the number of vertices, the cut, and its right side. */
export const VALID = [
  ["a path with two handles", 9, cutOf("036 013467", "012 345 678"), 14],
  ["a star with a tooth of weight 2", 8, cutOf("036 01346", "012 345 67"), 16],
  ["a clique tree", 11, cutOf("035 179", "012 34 56 78 9a"), 18],
  ["a comb listed 30 times", 6, cutOf(Array(30).fill("024").join(" "), "01 23 45"), 300],
];

/** What is wrong, the number of vertices, the cut, and the reason given. */
export const BREACHES = [
  ["a handle that splits two teeth", 9, cutOf("036 0134", "012 345 678"), /splits an even number/],
  ["no teeth", 9, cutOf("036", ""), /splits an even number/],
  ["three handles that meet in a tooth", 15, cutOf("035 179 2bd", "012 34 56 78 9a bc de"), /not independent/],
  ["three crossing handles", 10, cutOf("0468 2367 159", "134 026 79 58"), /not independent/],
  ["teeth that overlap", 9, cutOf("036 013467", "012 345 6782"), /overlap|more than one tooth/],
  ["a tooth that is not split", 11, cutOf("036 013467", "012 345 678 9a"), /split by no handle/],
  ["a tooth that holds every vertex", 4, cutOf("0 01", "0123"), /every vertex/],
  ["31 handles", 6, cutOf(Array(31).fill("024").join(" "), "01 23 45"), /1 to 30 handles/],
  ["no handle", 6, cutOf("", "01 23 45"), /1 to 30 handles/],
];

export function ruleOf({ handles, teeth }, size = Infinity) {
  // Each split is the part that lacks the tooth's first vertex, as bits; 0 if the handle does not split the tooth.
  const part = (tooth, handle) =>
    tooth.reduce((bits, v) => (handle.includes(v) === handle.includes(tooth[0]) ? bits : bits | (1 << v)), 0);
  const splits = teeth.map((tooth) => handles.map((handle) => part(tooth, handle)));
  const counts = handles.map((_, i) => splits.filter((parts) => parts[i] !== 0).length);
  const different = splits.map((parts) => [...new Set(parts)].filter((bits) => bits !== 0));
  const weights = splits.map((parts, j) =>
    Math.max(0, ...different[j].map((bits) => parts.filter((other) => other === bits).length)),
  );
  const sums = (parts) => parts.reduce((all, bits) => all.flatMap((sum) => [sum, sum ^ bits]), [0]);
  const independent = different.every((parts) => sums(parts).lastIndexOf(0) === 0);
  const valid =
    independent &&
    counts.every((count) => count % 2 === 1) &&
    new Set(teeth.flat()).size === teeth.flat().length &&
    teeth.every((tooth, j) => weights[j] > 0 && tooth.length < size);
  const rhs = counts.reduce((sum, count) => sum + count + 1, 0) + weights.reduce((sum, each) => sum + 2 * each, 0);
  return { valid, independent, weights, rhs };
}

/** Most handles split an odd number of teeth, so that the other conditions are put to the test. */
export function randomHandles(size, random) {
  const below = (count) => Math.floor(random() * count);
  const count = 1 + below(4);
  const toothOf = range(size).map(() => (random() < 0.1 ? -1 : below(count)));
  const teeth = range(count)
    .map((j) => range(size).filter((v) => toothOf[v] === j || random() < 0.005))
    .filter((tooth) => tooth.length > 1);
  const handle = (tries = 5) => {
    const set = range(size).filter(() => random() < 0.5);
    const split = teeth.filter((tooth) => new Set(tooth.map((v) => set.includes(v))).size === 2);
    return split.length % 2 === 1 || tries === 0 ? set : handle(tries - 1);
  };
  return { kind: "multi-handle", handles: range(1 + below(5)).map(() => handle()), teeth };
}
