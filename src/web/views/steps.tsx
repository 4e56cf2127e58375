/** The loop, step by step: the lesson, the narration, and the bound on its way to the best tour. */
import type { JSX } from "preact";
import { drawBoundChart } from "../../drawing/bound-chart.js";
import { type Scene, sceneOf } from "../../drawing/scene.js";
import { narrate } from "../../narration/narration.js";
import { isTour } from "../../narration/point.js";
import type { Step } from "../../narration/story.js";
import { createCostOracle } from "../../problem/cost-oracle.js";
import { cutsBehind, isBegun, NO_ATTEMPT } from "../model/attempt.js";
import {
  atExercise,
  atLesson,
  type Bookmark,
  lessonAsGiven,
  partOf,
  toSettings,
  withChanges,
} from "../model/bookmark.js";
import { namedSets } from "../model/draft.js";
import { EXERCISES } from "../model/exercises.js";
import { LESSONS, lessonText } from "../model/lessons.js";
import { resumed } from "../model/memory.js";
import { CityMap } from "../parts/city-map.js";
import { Figure } from "../parts/figure.js";
import { Narration, Program } from "../parts/narration.js";
import { Panel } from "../parts/panel.js";
import { Switches } from "../parts/switches.js";
import { TreeFigure } from "../parts/tree-figure.js";
import { allowedEdges, nearestEdges } from "../textbook/edges.js";
import type { ViewProps } from "./view.js";

/** Up to this many cities, the first step draws every edge. */
const MAX_COMPLETE = 20;

/** With the edges that the LP holds, where they are the point, and the sets that an exercise asks about. */
function sceneAt(bookmark: Bookmark, steps: readonly Step[], current: number): Scene {
  const { exhibit, settings } = bookmark;
  const draft = partOf(bookmark)?.draft;
  const scene = {
    ...sceneOf(steps[current]),
    ...(draft && steps[current].type !== "cut" && { sets: namedSets(draft) }),
  };
  if (settings.textbook && settings.nearest) {
    const priced = steps.slice(0, current + 1).flatMap((step) => (step.type === "priced" ? step.edges : []));
    const first = nearestEdges(createCostOracle(exhibit.problem), settings.nearest);
    return { ...scene, candidates: [...first, ...priced.map(({ edge }) => edge)] };
  }
  if (current > 0 || exhibit.problem.size > MAX_COMPLETE) return scene;
  const oracle = createCostOracle(exhibit.problem);
  const dearest = lessonAsGiven(bookmark)?.drawnUpTo ?? Infinity;
  return { ...scene, candidates: allowedEdges(oracle).filter(([u, v]) => oracle.cost(u, v) <= dearest) };
}

function LessonCard({
  navigation: { bookmark },
  run: { steps },
  current,
  number,
}: ViewProps & { number: number }): JSX.Element {
  const lesson = lessonAsGiven(bookmark);
  const text = lesson
    ? lessonText(lesson, steps, steps[current], bookmark.exhibit.words)
    : "You have changed the solver. How does this run differ?";
  return (
    <section class="lesson" aria-live="polite">
      <h2 class="kicker">{LESSONS[number - 1].title}</h2>
      {text && <p>{text}</p>}
    </section>
  );
}

/** Where a reader can go from this step. */
function Links({ navigation: { bookmark, open, change }, run: { steps }, current }: ViewProps): JSX.Element {
  const { lesson, exercise, attempt } = bookmark;
  const step = steps[current];
  const point = sceneOf(step).point;
  const offered = lesson && !exercise && step.type === "end";
  const here = { view: "practice", step: current, attempt: NO_ATTEMPT } as const;
  // Cuts that were added elsewhere make way, and Back brings them back.
  const tryHere = (): unknown => (isBegun(attempt) ? open(() => withChanges(bookmark, here)) : change(here));
  return (
    <div class="row links">
      {point && !isTour(point) && step.type !== "cut" && (
        <button type="button" class="link" onClick={tryHere}>
          Try a cut here
        </button>
      )}
      {EXERCISES.map(
        (each, index) =>
          offered &&
          (each.after ?? each.lesson) === lesson && (
            <button key={each} type="button" class="link" onClick={() => open(() => resumed(atExercise(index + 1)))}>
              Exercise {index + 1}
            </button>
          ),
      )}
      {offered && lesson < LESSONS.length && (
        <button type="button" class="link" onClick={() => open(() => atLesson(lesson + 1))}>
          Next lesson →
        </button>
      )}
    </div>
  );
}

function BoundChart({ navigation: { bookmark }, run: { steps, levels }, current }: ViewProps): JSX.Element {
  const { exhibit, lesson } = bookmark;
  const { lowerBound } = steps[current];
  const bound =
    lowerBound === Infinity ? "∞" : Number.isFinite(lowerBound) ? exhibit.words.cost(lowerBound) : "none yet";
  const marks = lesson
    ? levels.filter(({ cause }) => steps.some((step, index) => index <= current && step.cause === cause))
    : levels;
  return (
    <Figure
      name="chart"
      title="The lower bound, step by step"
      draw={(canvas) => drawBoundChart(steps, current, marks, canvas, exhibit.words)}
    >
      <span class="lower-bound">
        Lower bound, step by step: <b>{bound}</b>
      </span>
    </Figure>
  );
}

export function StepsView(props: ViewProps): JSX.Element {
  const { navigation, run, current } = props;
  const { bookmark, change } = navigation;
  const { exhibit, lesson, settings, exercise } = bookmark;
  const { words } = exhibit;
  const { steps } = run;
  const step = steps[current];
  // The first step needs its room for the LP, and has no bound to show.
  const figure = current === 0 || exercise ? undefined : (lessonAsGiven(bookmark) ?? { figure: "chart" }).figure;
  return (
    <>
      <CityMap exhibit={exhibit} scene={sceneAt(bookmark, steps, current)} title={narrate(step, words).title} />
      <Panel page={current}>
        <div class="scrolling">
          {lesson && !exercise && <LessonCard {...props} number={lesson} />}
          <Narration step={step} words={words} lesson={lessonAsGiven(bookmark) !== undefined} />
          {settings.textbook && !settings.nearest && step.type === "lp" && (
            <Program cuts={cutsBehind(steps, current)} step={step} words={words} />
          )}
          <Links {...props} />
          {current === 0 && (
            <div class="aside">
              <p>Point at an edge, or tap it, for its cost.</p>
              <p class="keys">
                The keys <kbd>→</kbd> and <kbd>←</kbd> go forward and back.
              </p>
            </div>
          )}
        </div>
        {figure === "chart" && <BoundChart {...props} />}
        {figure === "tree" && steps.slice(0, current + 1).some(({ type }) => type === "branched") && (
          <TreeFigure
            steps={steps.slice(0, current + 1)}
            chosen={step.type === "end" ? -1 : step.subproblem}
            words={words}
            onPick={(picked) => change({ step: picked })}
          />
        )}
        {(!lessonAsGiven(bookmark) || step.type === "end") && (
          <Switches
            bookmark={bookmark}
            onChange={(changed) => change(toSettings(bookmark, changed, current > 0 ? Infinity : 0))}
          />
        )}
      </Panel>
    </>
  );
}
