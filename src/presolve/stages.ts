/**
 * A search is begun again each time that merged places get copies back, and its bound then starts low. So the bound of an
 * earlier stage stands, with the tree that proves it, until a later stage passes it: in events, results and checkpoints.
 */
import type { Checkpoint } from "../proof/certificate.js";
import type { SearchEvent } from "../search/events.js";
import { sumStatistics } from "../search/statistics.js";
import type { Incumbent } from "../search/tree/incumbent.js";
import type { SearchOutcome, SearchSettings } from "../search/types.js";

/** The later search's end, with the work of both and the better bound. */
function combined(earlier: SearchOutcome | undefined, later: SearchOutcome): SearchOutcome {
  if (!earlier) return later;
  const { lowerBound, certificate } = later.lowerBound >= earlier.lowerBound ? later : earlier;
  const subproblems = earlier.subproblems + later.subproblems;
  const remoteSubproblems = earlier.remoteSubproblems + later.remoteSubproblems;
  return {
    ...later,
    ...sumStatistics(later, [earlier]),
    subproblems,
    remoteSubproblems,
    lowerBound,
    ...(certificate && { certificate }),
  };
}

/** All tours and bounds here are the whole problem's. */
export class Stages {
  private soFar: SearchOutcome | undefined;
  /** The last checkpoint of the ended stage with the best bound, and the latest of the stage in hand. */
  private strongest: Checkpoint | undefined;
  private latest: Checkpoint | undefined;

  constructor(
    private readonly settings: SearchSettings,
    private readonly best: Incumbent,
  ) {}

  /** Proved by the stages that have ended. */
  get lowerBound(): number {
    return this.soFar?.lowerBound ?? -Infinity;
  }

  /** Whether the best tour is as near to this bound, or to an earlier stage's, as was asked for. */
  isCloseEnough(bound: number = -Infinity): boolean {
    const { length, tour } = this.best;
    const lowerBound = Math.max(bound, this.lowerBound);
    return tour !== null && (lowerBound >= length || this.settings.closeEnough?.(length, lowerBound) === true);
  }

  readonly report = (event: SearchEvent): void => {
    const { lowerBound } = this;
    this.settings.onEvent?.(
      event.type === "progress" && event.lowerBound < lowerBound ? { ...event, lowerBound } : event,
    );
  };

  /** For the next stage, which goes on from `resume` if there is one. */
  settingsFor(resume: Checkpoint | undefined): SearchSettings {
    const { checkpoints } = this.settings;
    return {
      ...this.settings,
      resume: resume && { ...resume, next: undefined },
      onEvent: this.report,
      closeEnough: (_, bound) => this.isCloseEnough(bound),
      checkpoints: checkpoints && {
        ...checkpoints,
        save: (state) => checkpoints.save(this.toSave(state, resume?.next)),
      },
    };
  }

  /** Ends a stage. Returns the outcome of all so far. */
  end(stage: SearchOutcome): SearchOutcome {
    if (stage.lowerBound >= this.lowerBound) this.strongest = this.latest;
    this.soFar = combined(this.soFar, stage);
    const { tour: best } = this.best;
    const { lowerBound, status, certificate } = this.soFar;
    const tour = best?.order ?? null;
    return {
      ...this.soFar,
      status: best && lowerBound >= best.length ? "optimal" : status,
      tour,
      length: best?.length ?? null,
      ...(certificate && { certificate: { ...certificate, tour } }),
    };
  }

  /** `waiting` is a saved stage that has not been taken up yet. */
  private toSave(state: Checkpoint, waiting: Checkpoint | undefined): Checkpoint {
    const { strongest } = this;
    const solved = this.soFar?.subproblems ?? 0;
    this.latest = state;
    if (waiting) return { ...state, next: waiting };
    if (!strongest || state.lowerBound >= this.lowerBound) return { ...state, subproblems: solved + state.subproblems };
    return { ...strongest, tour: this.best.tour?.order ?? null, subproblems: solved, next: state };
  }
}
