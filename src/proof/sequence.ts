import type { Sequence } from "./certificate.js";

/** Each item is made anew whenever it is asked for, so that the items are never all in memory. */
export function madeOnDemand<Item>(length: number, at: (index: number) => Item): Sequence<Item> {
  return {
    length,
    at,
    *[Symbol.iterator](): Iterator<Item> {
      for (let index = 0; index < length; index++) yield at(index);
    },
  };
}
