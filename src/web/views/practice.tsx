/** Your turn: the student builds a cut on the map, hears what it is worth, and adds it to the real LP. */
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { decidedEdges } from "../../drawing/scene.js";
import type { CutAccount } from "../../narration/cut-account.js";
import { describePoint, isTour } from "../../narration/point.js";
import { fraction, plural, ROUNDING, type Wording } from "../../narration/wording.js";
import type { Practice } from "../hooks/use-practice.js";
import type { Attempt } from "../model/attempt.js";
import { type Bookmark, withChanges } from "../model/bookmark.js";
import { BLANK_DRAFTS, cutOf, type Draft, defectOf, namedSets, withToggled } from "../model/draft.js";
import { hintAt } from "../model/hint.js";
import { CityMap } from "../parts/city-map.js";
import { Inequality } from "../parts/narration.js";
import { Panel } from "../parts/panel.js";
import { SetField } from "../parts/set-field.js";
import { Switch } from "../parts/switches.js";
import type { ViewProps } from "./view.js";

const KINDS = { subtour: "A set", comb: "A handle and teeth" } as const;

function LpState({ practice, attempt, words }: { practice: Practice; attempt: Attempt; words: Wording }): JSX.Element {
  const { solution, before, start, untouched, solving } = practice;
  const subproblem = start?.step.subproblem ?? 0;
  const within = subproblem > 0 ? ` in subproblem ${subproblem}` : "";
  if (solution === undefined) return <h2>Solving the LP…</h2>;
  if (solution === null) return <h2>The LP has no solution, so there is no tour{within}</h2>;
  const { point, objective } = solution;
  const [now, then] = [objective, before ?? objective].map((value) => words.cost(value));
  // The solver's LP may lack edges. The student's is priced over all of them.
  const proved = !untouched || (start?.step.ownBound ?? 0) >= objective - ROUNDING * (1 + Math.abs(objective));
  const beaten = (start?.step.best?.length ?? Infinity) < objective - 0.5;
  return (
    <section class="narration" aria-live="polite" aria-busy={solving}>
      <h2>{now === then ? `The LP costs ${now}` : `The LP moves from ${then} to ${now}`}</h2>
      <p class="aside">
        {describePoint(point)} {start && `You start from step ${start.index}${within}`}
        {attempt.cuts.length > 0 && `${start ? ", and" : "You"} have added ${plural(attempt.cuts.length, "cut")}`}
        {(start || attempt.cuts.length > 0) && ". "}
        {isTour(point) && proved && !beaten && `No tour${within} is cheaper than the LP, so this one is shortest.`}
      </p>
    </section>
  );
}

function Verdict({
  defect,
  account,
  words,
}: {
  defect: string | null;
  account: CutAccount | undefined;
  words: Wording;
}): JSX.Element {
  if (!account) return <p class="verdict invalid">Not a valid cut: {defect}.</p>;
  const { name, violation } = account;
  return (
    <>
      <p class={violation > 0 ? "verdict good" : "verdict"}>
        Valid: {name}, {violation > 0 ? `violated by ${fraction(violation)}.` : "but this solution obeys it."}
      </p>
      <Inequality account={{ ...account, sets: [] }} words={words} />
    </>
  );
}

/** Unlike `disabled`, this leaves the focus on a button that has just done its work. */
function unless(idle: boolean, action: () => void): { "aria-disabled": boolean; onClick(event: Event): void } {
  return {
    "aria-disabled": idle,
    onClick(event): void {
      event.preventDefault();
      if (!idle) action();
    },
  };
}

export function PracticeView({ navigation, practice }: ViewProps): JSX.Element {
  const { bookmark, change, open } = navigation;
  const { exhibit, attempt, hints } = bookmark;
  const { words } = exhibit;
  const { draft, account, amend, solving, start } = practice;
  const point = practice.solution?.point;
  const sets = namedSets(draft);
  const active = Math.min(bookmark.activeSet, sets.length - 1);
  const hint = useMemo(() => point && hints > 0 && hintAt(point, hints - 1, words).text, [point, hints]);
  const edit = (next: Draft, activeSet = 0): void => change({ draft: next, activeSet });
  const begun = draft.sets.some((set) => set.length > 0);
  /** Back brings back the sets that this replaces. */
  const replace = (changes: Partial<Bookmark>): unknown =>
    begun && changes.draft ? open(() => withChanges(bookmark, changes)) : change(changes);
  const blank = (kind: Draft["kind"]): Partial<Bookmark> => ({ draft: BLANK_DRAFTS[kind], activeSet: 0 });
  const add = (): void => {
    // A field that has the focus hands it to the first, where the next cut starts.
    document.activeElement?.closest(".set-fields")?.querySelector("input")?.focus();
    amend({ cuts: [...attempt.cuts, cutOf(draft)] });
    change(blank(draft.kind));
  };
  const askHint = (): void => {
    const given = point && hintAt(point, hints, words).draft;
    replace({ hints: hints + 1, ...(given && { draft: given, activeSet: Math.min(1, given.sets.length - 1) }) });
  };

  return (
    <>
      <CityMap
        exhibit={exhibit}
        scene={{ point, sets, edges: decidedEdges(start?.step.decisions ?? []) }}
        title="Your cut"
        onPick={(vertex) => edit(withToggled(draft, active, vertex), active)}
      />
      <Panel>
        <form class="scrolling">
          <LpState practice={practice} attempt={attempt} words={words} />
          <div class="row segments">
            {(["subtour", "comb"] as const).map((kind) => (
              <button
                key={kind}
                type="button"
                aria-pressed={kind === draft.kind}
                onClick={() => kind !== draft.kind && replace(blank(kind))}
              >
                {KINDS[kind]}
              </button>
            ))}
          </div>
          <div class="set-fields">
            {sets.map((set, index) => (
              <SetField
                key={set.label}
                {...{ set, words }}
                name={index > 0 ? `Tooth ${index}` : draft.kind === "comb" ? "Handle" : "Set"}
                active={index === active}
                onActivate={() => change({ activeSet: index })}
                onChange={(vertices) => edit({ ...draft, sets: draft.sets.with(index, vertices) }, index)}
              />
            ))}
          </div>
          <div aria-live="polite">
            {begun && point ? (
              <Verdict defect={defectOf(draft, words)} account={account} words={words} />
            ) : (
              <p class="aside">
                Click cities to put them into {sets[active].label} or take them out, or type their names.
              </p>
            )}
          </div>
          <div class="row">
            <button type="submit" class="primary" {...unless(solving || !account || account.violation <= 0, add)}>
              Add the cut
            </button>
            <button type="button" {...unless(!begun, () => replace(blank(draft.kind)))}>
              Clear
            </button>
            {draft.kind === "comb" && (
              <button type="button" onClick={() => edit({ ...draft, sets: [...draft.sets, []] }, sets.length)}>
                + tooth
              </button>
            )}
            <button type="button" {...unless(solving || !point || isTour(point), askHint)}>
              {["Hint", "Another hint"][hints] ?? "Show me"}
            </button>
          </div>
          <div aria-live="polite">{hint && <p class="lesson hint">{hint}</p>}</div>
          {account && <p class="aside">{account.why}</p>}
        </form>
        <div class="row spread">
          <Switch
            label="Leave subtour cuts to the solver"
            on={attempt.allSubtours}
            onChange={() => amend({ allSubtours: !attempt.allSubtours })}
          />
          <button
            type="button"
            {...unless(attempt.cuts.length === 0, () => amend({ cuts: attempt.cuts.slice(0, -1) }))}
          >
            Undo a cut
          </button>
        </div>
      </Panel>
    </>
  );
}
