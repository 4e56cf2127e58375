/**
 * Lets the populations of several threads breed as one. Each sends copies of some members to the next, which uses them
 * as donors. On large instances that ends nearer to the optimum than merging only their best tours.
 */

/** Tours, by their links, from a population at this temperature. */
export interface Migrants {
  readonly temperature: number;
  readonly tours: readonly Int32Array[];
}

/** Tours from a much colder population would swamp this one, and those from a much hotter one have little to give. */
const TEMPERATURE_RATIO = 3;

export class Migration {
  private arrived: Migrants | undefined;

  /** `send` must copy the tours before it returns. All threads must number the vertices alike. */
  constructor(readonly send: (migrants: Migrants) => void) {}

  /** Only the latest are kept. */
  receive(migrants: Migrants): void {
    this.arrived = migrants;
  }

  donorsFor(temperature: number): readonly Int32Array[] {
    const { arrived } = this;
    if (!arrived) return [];
    const ratio = arrived.temperature / temperature;
    return ratio < TEMPERATURE_RATIO && ratio > 1 / TEMPERATURE_RATIO ? arrived.tours : [];
  }
}
