/** A run of the solver, in a lesson or on any instance: the tabs, the chosen one, and the controls under the map. */
import type { JSX } from "preact";
import type { Navigation } from "../hooks/use-bookmark.js";
import { usePractice } from "../hooks/use-practice.js";
import { type Run, useRun } from "../hooks/use-run.js";
import { type Bookmark, EXERCISE_STEP, partOf, TABS, type Tab } from "../model/bookmark.js";
import { EXERCISES } from "../model/exercises.js";
import { ExerciseCard } from "../parts/exercise-card.js";
import { Transport } from "../parts/transport.js";
import { InstanceView } from "./instance.js";
import { PracticeView } from "./practice.js";
import { SeparatorView } from "./separator.js";
import { StepsView } from "./steps.js";
import { TreeView } from "./tree.js";
import type { ViewProps } from "./view.js";

const CONTENTS: Readonly<
  Record<Tab, { label: string; Content(props: ViewProps): JSX.Element; followsSteps: boolean }>
> = {
  steps: { label: "Steps", Content: StepsView, followsSteps: true },
  tree: { label: "Tree", Content: TreeView, followsSteps: true },
  separator: { label: "Separator", Content: SeparatorView, followsSteps: true },
  practice: { label: "Your turn", Content: PracticeView, followsSteps: false },
  instance: { label: "Instance", Content: InstanceView, followsSteps: false },
};

function exerciseStep({ steps }: Run, { exercise }: Bookmark): number | undefined {
  const index = exercise ? steps.findIndex(EXERCISES[exercise.number - 1].isAt) : -1;
  return index < 0 ? undefined : index;
}

/** A reader who follows a run as it goes on sees its LP solutions: its cuts would only flicker. */
function shownStep(run: Run, bookmark: Bookmark): number {
  const { steps, running } = run;
  if (bookmark.step === EXERCISE_STEP) return exerciseStep(run, bookmark) ?? 0;
  if (running && bookmark.step === Infinity)
    return Math.max(
      0,
      steps.findLastIndex(({ type }) => type === "lp"),
    );
  return Math.min(bookmark.step, steps.length - 1);
}

export function RunView({ navigation, tab }: { navigation: Navigation; tab: Tab }): JSX.Element {
  const { bookmark, notify, change } = navigation;
  const run = useRun(bookmark, notify);
  const current = shownStep(run, bookmark);
  const practice = usePractice(navigation, run, current);
  const { Content, followsSteps } = CONTENTS[tab];
  // A look at the solver's steps must not move the start of a task.
  const show = (view: Tab): void =>
    change(view === "practice" && partOf(bookmark)?.view === view ? { view, step: EXERCISE_STEP } : { view });
  return (
    <main data-view={tab} data-running={String(run.running)}>
      <nav class="tabs" aria-label="Views">
        {TABS.map((view) => (
          <button key={view} type="button" aria-current={view === tab} onClick={() => show(view)}>
            {CONTENTS[view].label}
          </button>
        ))}
      </nav>
      {bookmark.exercise && (
        <ExerciseCard
          {...bookmark.exercise}
          navigation={navigation}
          practice={practice}
          current={current}
          home={exerciseStep(run, bookmark)}
        />
      )}
      <Content navigation={navigation} run={run} current={current} practice={practice} />
      {followsSteps && <Transport run={run} current={current} goTo={(step) => change({ step })} />}
    </main>
  );
}
