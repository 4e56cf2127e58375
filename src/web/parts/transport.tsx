/** The controls that move through the steps, and their keys. */
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { useKeys } from "../hooks/use-keys.js";
import type { Run } from "../hooks/use-run.js";
import { useStateFor } from "../hooks/use-state-for.js";

interface Props {
  readonly run: Run;
  readonly current: number;
  goTo(step: number): void;
}

/** Playing takes about this long, though no step is shown for more or for less than the limits. */
const PLAY_MS = { whole: 40_000, least: 120, most: 1600 } as const;

const ICONS = {
  first: "M4 4h2v12H4zM16 4v12l-9-6z",
  back: "M13 3l1.500 1.500L9 10l5.500 5.500L13 17l-7-7z",
  play: "M6 3v14l11-7z",
  pause: "M5 4h4v12H5zM11 4h4v12h-4z",
  forward: "M7 3L5.500 4.500 11 10l-5.500 5.500L7 17l7-7z",
  last: "M14 4h2v12h-2zM4 4v12l9-6z",
} as const;

function Control({ icon, label, onClick }: { icon: keyof typeof ICONS; label: string; onClick(): void }): JSX.Element {
  return (
    <button
      type="button"
      class={icon === "forward" ? "icon primary" : "icon"}
      title={label}
      aria-label={label}
      onClick={onClick}
    >
      <svg viewBox="0 0 20 20" aria-hidden="true">
        <path d={ICONS[icon]} />
      </svg>
    </button>
  );
}

export function Transport({ run: { steps, running, stop }, current, goTo }: Props): JSX.Element {
  const last = steps.length - 1;
  const [playing, setPlaying] = useStateFor(steps[0], false);
  const waiting = current === last;
  useEffect(() => {
    if (waiting && !running) setPlaying(false);
    if (!playing || waiting) return undefined;
    const timer = setTimeout(
      () => goTo(current + 1),
      Math.max(PLAY_MS.least, Math.min(PLAY_MS.most, PLAY_MS.whole / last)),
    );
    return () => clearTimeout(timer);
  }, [playing, current, waiting, running]);

  const move = (step: number): void => {
    setPlaying(false);
    goTo(Math.max(0, step));
  };
  const play = (): void => {
    if (!playing) goTo(waiting && !running ? 0 : Math.min(current + 1, last));
    setPlaying(!playing);
  };
  const forward = (): void => move(Math.min(current + 1, running ? Infinity : last));
  const back = (): void => move(current - 1);
  const nextLp = (): void => {
    const found = steps.findIndex(({ type }, index) => type === "lp" && index > current);
    move(found < 0 ? last : found);
  };
  const previousLp = (): void => move(steps.findLastIndex(({ type }, index) => type === "lp" && index < current));
  useKeys({
    ArrowRight: ({ shiftKey }) => (shiftKey ? nextLp() : forward()),
    ArrowLeft: ({ shiftKey }) => (shiftKey ? previousLp() : back()),
    PageDown: forward,
    PageUp: back,
    Home: () => move(0),
    End: () => move(Infinity),
    " ": play,
    p: play,
    Escape: stop,
  });

  return (
    <div class="transport">
      <Control icon="first" label="To the start (Home)" onClick={() => move(0)} />
      <Control icon="back" label="Back (←)" onClick={back} />
      <Control icon="forward" label="Forward (→)" onClick={forward} />
      <Control icon={playing ? "pause" : "play"} label={playing ? "Pause (Space)" : "Play (Space)"} onClick={play} />
      <Control icon="last" label="Run to the end (End)" onClick={() => move(Infinity)} />
      <input
        type="range"
        aria-label="Step"
        min={0}
        max={last}
        value={current}
        onInput={({ currentTarget }) => move(currentTarget.valueAsNumber)}
      />
      <span class="counter">
        <span class="wide">Step </span>
        {current} of {last}
        {running && "…"}
      </span>
      {running && (
        <button type="button" title="Stop the solver (Esc)" onClick={stop}>
          Stop
        </button>
      )}
    </div>
  );
}
