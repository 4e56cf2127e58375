/** The opening: the student draws a tour, and zones and moats then answer how anyone could prove one shortest. */
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { Scene } from "../../drawing/scene.js";
import { listed } from "../../narration/wording.js";
import type { Navigation } from "../hooks/use-bookmark.js";
import { useKeys } from "../hooks/use-keys.js";
import { useStateFor } from "../hooks/use-state-for.js";
import { atLesson } from "../model/bookmark.js";
import { frameAround, pathOf, STAGES, START_AGAIN } from "../model/challenge.js";
import { ChallengeText } from "../parts/challenge-text.js";
import { CityMap } from "../parts/city-map.js";
import { Panel } from "../parts/panel.js";
import type { Reply } from "../worker/jobs.js";
import { startJob } from "../worker/start.js";

const ONWARD = [
  "Is it the shortest?",
  "Show me a proof",
  "Close the gaps",
  "Show the shortest tour",
  "Lesson 1",
] as const;

export function ChallengeView({ navigation }: { navigation: Navigation }): JSX.Element {
  const { bookmark, change, open, notify } = navigation;
  const { exhibit, clicks } = bookmark;
  const { problem, places } = exhibit;
  const [answer, setAnswer] = useStateFor<Reply<"moats"> | undefined>(exhibit, undefined);
  useEffect(() => startJob("moats", { problem }, setAnswer, notify), [exhibit]);

  const index = Math.min(bookmark.step, STAGES.length - 1);
  const stage = STAGES[index];
  const turn = (by: number): unknown =>
    index + by < STAGES.length ? change({ step: Math.max(0, index + by) }) : open(() => atLesson(1));
  const [forward, back] = [1, -1].map((by) => () => turn(by));
  useKeys({ ArrowRight: forward, PageDown: forward, ArrowLeft: back, PageUp: back });

  const drawn = pathOf(clicks);
  const click = (city: number): void => change({ clicks: [...clicks, city] });
  // Going home is the natural last click, and must not undo the tour.
  const [wentHome, setWentHome] = useStateFor(clicks, false);
  const pick = (city: number): void => (city === drawn[0] && drawn.length > 1 ? setWentHome(true) : click(city));
  const missed = wentHome ? [...places.keys()].filter((city) => !drawn.includes(city)) : [];

  const own = drawn.length === problem.size ? Int32Array.from(drawn) : undefined;
  const scenes: Record<typeof stage, Scene> = {
    draw: own ? { tour: own } : { path: drawn, ringed: drawn.slice(-1) },
    doubt: { tour: own },
    zones: { tour: own, moats: answer?.zones },
    moats: { tour: own, moats: answer?.moats },
    proof: { tour: answer?.tour, moats: answer?.moats },
  };
  const scene = scenes[stage];
  return (
    <main data-view="challenge" data-running={String(!answer)}>
      <CityMap
        exhibit={exhibit}
        scene={scene}
        frame={answer && scene.moats && frameAround(answer.moats, places)}
        title={stage === "draw" ? "Your tour" : "The cities"}
        onPick={stage === "draw" ? pick : undefined}
      />
      <Panel page={stage}>
        <div class="scrolling">
          <ChallengeText {...{ stage, exhibit, drawn, answer }} />
          {stage === "draw" && missed.length > 0 && (
            <p class="invalid" role="status">
              It is too soon to go home. Still to visit: {listed(missed.map((city) => exhibit.words.names[city]))}.
            </p>
          )}
          {stage === "draw" && (
            <div class="row">
              <button type="button" onClick={() => change({ clicks: clicks.slice(0, -1) })}>
                Undo
              </button>
              <button type="button" onClick={() => drawn.length > 0 && click(START_AGAIN)}>
                Start again
              </button>
            </div>
          )}
        </div>
      </Panel>
      <div class="transport">
        <button type="button" aria-disabled={index === 0} onClick={back}>
          Back
        </button>
        <button type="button" class={own || index > 0 ? "primary" : undefined} onClick={forward}>
          {own || index > 0 ? ONWARD[index] : "Skip the drawing"} →
        </button>
        <span class="counter">
          {index + 1} of {STAGES.length}
        </span>
      </div>
    </main>
  );
}
