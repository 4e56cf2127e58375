/** The cuts that are known to be valid. A worker's cut is checked once, and its coefficients are worked out here. */
import type { Cut } from "../../cuts/cut.js";
import type { Inequality } from "../../cuts/inequality.js";
import { mapSets, setsOf } from "../../cuts/shape.js";
import { cutDefect } from "../../cuts/validate.js";
import { checkCut, type KnownTables } from "../../proof/check/cuts.js";
import { demand, Rejection } from "../../proof/check/rejection.js";
import { MAX_REGIONS, nodeLimit } from "../../proof/resume-limits.js";
import { packer } from "../../proof/runs.js";
import { asConstraint, type Constraint } from "../../relaxation/duals.js";
import { buildCut, type CutBuilder, CutCache, type CutDefinition } from "../cut-definitions.js";
import { checkDistinctVertices, typedArray } from "./form.js";

/** The solver takes atoms to be the regions that the sets make, so that, say, a subtour cut's members are one side. */
function checkAtomsDiffer(cut: Cut, atomCount: number): void {
  const setsHolding = new Array<string>(atomCount).fill("");
  for (const [index, set] of setsOf(cut).entries()) for (const atom of set) setsHolding[atom] += `${index} `;
  demand(new Set(setsHolding).size === atomCount, "a cut has two atoms that no set tells apart");
}

export class ValidCuts implements CutBuilder {
  private readonly cache = new CutCache();
  private readonly valid = new WeakSet<Inequality>();
  private readonly localTables: KnownTables = new Set();
  private tableBytes = 0;

  constructor(private readonly size: number) {}

  /** For a cut of the solving process's own. */
  readonly trust = (cut: Inequality): void => {
    this.cache.add(cut);
    this.valid.add(cut);
  };

  beginMessage(): void {
    this.cache.beginMessage();
    this.tableBytes = 0;
  }

  /** A false key gets the worker another valid cut than it meant, and so a bound that falls short. */
  readonly build = (definition: CutDefinition): Inequality => {
    const known = this.cache.get(definition.key);
    if (known) return known;
    this.checkAtoms(definition);
    const overAtoms = this.checkedShape(definition);
    checkAtomsDiffer(overAtoms, definition.atomCount);
    const cut = buildCut({ ...definition, cut: overAtoms });
    this.trust(cut);
    return cut;
  };

  /** Refuses a look-alike, which has not been through `build`. */
  checked(cut: Inequality): Inequality {
    demand(this.valid.has(cut), "a cut comes with coefficients of its own");
    return cut;
  }

  /** A valid cut, or one of the rows of the set branchings above the subproblem. */
  constraint({ inequality, sense, rhs }: Constraint, branchRows: readonly Constraint[]): Constraint {
    const { key, shape } = this.checked(inequality);
    if (sense === 1 && rhs === shape.rhs) return asConstraint(inequality);
    const row = branchRows.find((own) => own.inequality.key === key && own.sense === sense && own.rhs === rhs);
    demand(row !== undefined, "a row is neither a cut nor a branching of its subproblem");
    return row;
  }

  /** A valid cut over atoms is valid over vertices if no atom is empty. */
  private checkAtoms({ atomCount, members, atoms }: CutDefinition): void {
    demand(
      Number.isInteger(atomCount) && atomCount >= 2 && atomCount <= MAX_REGIONS,
      "a cut has too many atoms, or few",
    );
    this.tableBytes += Uint16Array.BYTES_PER_ELEMENT * atomCount ** 2;
    demand(this.tableBytes <= nodeLimit(this.size), "its cuts are too large");
    demand(members instanceof Int32Array && members.length < this.size, "a cut leaves no vertex out");
    checkDistinctVertices(members, this.size, "a cut's members");
    const used = new Set(typedArray(atoms, Uint16Array, members.length, "a cut's atoms"));
    const filled = used.size === atomCount - 1 && atoms.every((atom) => atom > 0 && atom < atomCount);
    demand(filled, "a cut has an empty atom");
  }

  /** Without any field that a cut does not have. */
  private checkedShape({ cut, atomCount }: CutDefinition): Cut {
    if (cut.kind !== "local") {
      const defect = cutDefect(cut, atomCount);
      if (defect) throw new Rejection(`a cut is invalid: ${defect}`);
      return mapSets(cut, (set) => set);
    }
    // The proof checker's search is far quicker than the plain dynamic program of `cutDefect`.
    const { kind, parts, coefficients, rhs } = cut;
    demand(
      coefficients.every((row) => Array.isArray(row) && row.every(Number.isInteger)) && rhs > 0,
      "a local cut's numbers are malformed",
    );
    demand(Array.isArray(parts) && parts.every(Array.isArray), "a local cut's parts are not lists");
    for (const part of parts) checkDistinctVertices(part, atomCount, "a local cut's parts");
    checkCut(mapSets(cut, packer(null, atomCount)), atomCount, this.localTables);
    return { kind, parts, coefficients, rhs };
  }
}
