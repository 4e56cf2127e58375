/** Folds the events of a traced search into steps for people: each says what happened, and how things then stood. */
import type { Cut } from "../cuts/cut.js";
import type { FractionalPoint } from "../cuts/point.js";
import { setsOf } from "../cuts/shape.js";
import type { Branching } from "../proof/certificate.js";
import type { Decision, SearchEvent, TourEvent, TreeEvent } from "../search/events.js";
import type { SearchStatus } from "../search/types.js";
import { ROUNDING } from "./wording.js";

export interface Solution {
  readonly point: FractionalPoint;
  readonly objective: number;
}

/** "stalled": the cuts ran out, and branching was not wanted. */
export type Ending = SearchStatus | "stalled";

/** `prices` are the dual values of the degree equations, where the search tells them. */
export type StoryEvent =
  | Exclude<SearchEvent, { type: "priced" }>
  | (Extract<SearchEvent, { type: "priced" }> & { readonly prices?: Float64Array });

type EventOf<Type> = Extract<StoryEvent, { type: Type }>;

/** A step that a lesson puts between those of the search. */
export interface Note {
  readonly title: string;
  readonly facts: string;
  readonly idea?: string;
  /** Its sets are drawn. */
  readonly cut?: Cut;
  /** Written beside the cities. */
  readonly prices?: Float64Array;
  /** The cuts of the steps that it stands in for. */
  readonly skipped?: readonly Cut[];
}

export type Happening =
  | { readonly type: "start" }
  | { readonly type: "lp"; readonly solution: Solution; readonly previous: Solution | undefined }
  /** Cut number `place`, from 1, of the `count` that a separator gave in one round. */
  | {
      readonly type: "cut";
      readonly cut: Cut;
      readonly separator: string;
      readonly place: number;
      readonly count: number;
    }
  | { readonly type: "end"; readonly ending: Ending; readonly subproblems: number }
  | ({ readonly type: "note" } & Note)
  | EventOf<"tour" | "priced" | "edges-fixed">
  | TreeEvent;

interface Subproblem {
  readonly decisions: readonly Decision[];
  /** Its latest LP solution, or else its parent's. */
  solution: Solution | undefined;
  bound: number;
}

export interface Situation {
  readonly subproblem: number;
  readonly decisions: readonly Decision[];
  readonly solution: Solution | undefined;
  readonly best: TourEvent | undefined;
  /** Proved for the subproblem, and for the whole problem. */
  readonly ownBound: number;
  readonly lowerBound: number;
  /** What is raising the bound: "degree", a separator's name, or "branching". */
  readonly cause: string;
}

export type Step = Happening & Situation;

function samePoint(a: FractionalPoint, b: FractionalPoint): boolean {
  const same = (x: number, e: number): boolean =>
    a.from[e] === b.from[e] && a.to[e] === b.to[e] && Math.abs(x - b.value[e]) < ROUNDING;
  return a.value.length === b.value.length && a.value.every(same);
}

/** Whether the event makes a step about the tour before it needless. */
function retells(event: StoryEvent): boolean {
  return event.type === "tour" || (event.type === "pruned" && event.reason === "tour");
}

export class Storyteller {
  private readonly open = new Map<number, Subproblem>();
  private id = 0;
  private current: Subproblem = { decisions: [], solution: undefined, bound: -Infinity };
  private best: TourEvent | undefined;
  private cause = "degree";
  private started = 1;
  /** An LP solution waits for the bound that it proves, and a tour for a better one on its heels. */
  private waiting: Happening | undefined;
  private lpChanged = true;

  constructor(private readonly onStep: (step: Step) => void) {
    this.open.set(0, this.current);
    this.tell({ type: "start" });
  }

  hear(event: StoryEvent): void {
    if (event.type === "progress" || event.type === "warning") return;
    if (event.type === "bound") {
      this.current.bound = Math.max(this.current.bound, event.value);
      return;
    }
    if (event.type === "lp" && this.repeats(event.point)) return;
    if (this.waiting?.type === "tour" && retells(event)) this.waiting = undefined;
    this.flush();
    switch (event.type) {
      case "tour":
        this.best = this.waiting = event;
        break;
      case "lp":
        this.solved({ point: event.point, objective: event.objective });
        break;
      case "cuts":
        this.cut(event);
        break;
      case "priced":
      case "edges-fixed":
        this.lpChanged ||= event.type === "priced";
        if (event.type === "priced" || event.forbidden + event.fixed > 0) this.tell(event);
        break;
      default:
        this.grow(event);
    }
  }

  end(ending: Ending): void {
    this.flush();
    if (ending === "optimal" || ending === "infeasible") this.open.clear();
    this.tell({ type: "end", ending, subproblems: this.started });
  }

  /** The solver takes up the same LP again whenever it brings in a family of cuts. */
  private repeats(point: FractionalPoint): boolean {
    return !this.lpChanged && this.current.solution !== undefined && samePoint(this.current.solution.point, point);
  }

  private solved(solution: Solution): void {
    this.waiting = { type: "lp", solution, previous: this.current.solution };
    this.current.solution = solution;
    this.lpChanged = false;
  }

  private cut({ separator, cuts }: EventOf<"cuts">): void {
    this.lpChanged = true;
    if (this.id === 0 && separator !== "pool") this.cause = separator;
    // The smallest cut is the easiest to take in.
    const inOrder = cuts.map(({ cut }) => cut).sort((a, b) => setsOf(a).flat().length - setsOf(b).flat().length);
    for (const [index, cut] of inOrder.entries())
      this.tell({ type: "cut", cut, separator, place: index + 1, count: cuts.length });
  }

  private grow(event: TreeEvent): void {
    this.id = event.id;
    this.current = this.open.get(event.id) ?? this.current;
    if (event.type === "subproblem") {
      if (event.id === 0) return;
      this.started++;
      this.lpChanged = true;
    } else this.open.delete(event.id);
    if (event.type === "branched") this.split(event.on, event.children, event.bound);
    // The end says all there is to say about a root that is pruned.
    if (event.type !== "pruned" || event.id > 0) this.tell(event);
  }

  private split(on: Branching, children: readonly [number, number], bound: number): void {
    const { decisions, solution } = this.current;
    this.cause = "branching";
    for (const child of [0, 1] as const)
      this.open.set(children[child], { decisions: [...decisions, { on, child }], solution, bound });
  }

  private flush(): void {
    const { waiting } = this;
    this.waiting = undefined;
    if (waiting) this.tell(waiting);
  }

  private tell(happening: Happening): void {
    const { id, current, best, cause } = this;
    let lowerBound = best?.length ?? Infinity;
    for (const { bound } of this.open.values()) lowerBound = Math.min(lowerBound, bound);
    const situation = {
      subproblem: id,
      decisions: current.decisions,
      solution: current.solution,
      best,
      ownBound: current.bound,
      lowerBound,
      cause,
    };
    this.onStep({ ...situation, ...happening } as Step);
  }
}
