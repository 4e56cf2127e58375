import { expect, test } from "vitest";
import { seededRandom, shuffle } from "../../../src/common/random.js";
import { TrialPath } from "../../../src/tour/local-search/trial-path.js";
import { TwoLevelTour } from "../../../src/tour/local-search/two-level-tour.js";

function start(size) {
  const random = seededRandom(size);
  const cycle = shuffle([...Array(size).keys()], random);
  const tour = new TwoLevelTour(size);
  tour.load(Int32Array.from(cycle));
  return { cycle, tour, below: (count) => Math.floor(random() * count) };
}

const reverse = (list, from, to) => list.splice(from, to + 1 - from, ...list.slice(from, to + 1).reverse());

test.each([4, 5, 17, 150])("%i vertices go through reversals as they do in an array", (size) => {
  const { cycle, tour, below } = start(size);
  for (let trial = 0; trial < 300; trial++) {
    cycle.push(...cycle.splice(0, below(size)));
    if (below(2) === 0) cycle.reverse();
    const last = 1 + below(size - 2);
    tour.reverse(cycle[0], cycle[1], cycle[last]);
    reverse(cycle, 1, last);
    const direction = tour.beside(cycle[0], 1) === cycle[1] ? 1 : -1;
    expect(String(cycle.map((v) => tour.beside(v, direction)))).toBe(String([...cycle.slice(1), cycle[0]]));
    const order = tour.toOrder();
    expect(String(cycle.map((v) => order[(tour.position(v) + direction + size) % size]))).toBe(
      String([...cycle.slice(1), cycle[0]]),
    );
  }
});

test.each([4, 17, 150])("a trial path of %i vertices follows reversals, and leaves the tour alone", (size) => {
  const { cycle, tour, below } = start(size);
  const before = String(tour.toOrder());
  const path = new TrialPath(tour, 12);
  for (let trial = 0; trial < 30; trial++) {
    cycle.push(...cycle.splice(0, below(size)));
    const list = [...cycle.reverse()];
    path.open(list[size - 1], list[0]);
    for (let reversals = 0; reversals < 12; reversals++) {
      const [from, to] = [below(size - 1), below(size - 1)].sort((a, b) => a - b);
      path.reverse(from, to);
      reverse(list, from, to);
      expect(String(list.map((v) => path.place(v)))).toBe(String([...list.keys()]));
    }
  }
  expect(String(tour.toOrder())).toBe(before);
});
