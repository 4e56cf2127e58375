/** One part of an exercise at a time, above whatever view it is done in. It checks itself, and helps on request. */
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Navigation } from "../hooks/use-bookmark.js";
import type { Practice } from "../hooks/use-practice.js";
import { useStateFor } from "../hooks/use-state-for.js";
import { type Answer, DONE, NO_ANSWER, verdictOn } from "../model/answer.js";
import { NO_ATTEMPT } from "../model/attempt.js";
import { atExercise, atLesson, toPart, usualAt } from "../model/bookmark.js";
import { EXERCISES } from "../model/exercises.js";
import type { Part } from "../model/part.js";
import { sameSwitches } from "../model/settings.js";

interface Props {
  readonly number: number;
  readonly part: number;
  readonly navigation: Navigation;
  readonly practice: Practice;
  /** The step that is shown, and the one that the exercise is about, once the run has reached it. */
  readonly current: number;
  readonly home: number | undefined;
}

/** Undefined if the page shows what the part is about. Else what to say in place of its question, which may be nothing. */
function strayOf(part: Part, { navigation: { bookmark }, practice, current, home }: Props): string | undefined {
  const usual = usualAt(bookmark);
  const setsSwitches = "isMet" in part && part.view === "tree";
  if (!setsSwitches && !sameSwitches(bookmark.settings, usual.settings))
    return "The switches are not those that this part is about.";
  if (home === undefined) return undefined;
  if (part.view !== "practice") {
    const shown = bookmark.view === usual.view && (part.view === "tree" || current === home);
    return shown ? undefined : "";
  }
  if (bookmark.view !== "practice") return `This part is done under Your turn, from the solution of step ${home}.`;
  const from = practice.start?.index ?? home;
  return from === home
    ? undefined
    : `This part starts from the solution of step ${home}. Cuts that are added at step ${from} do not count.`;
}

function AnswerForm({
  part,
  given,
  onGive,
}: {
  part: Part;
  given: string;
  onGive(given: string): void;
}): JSX.Element | null {
  const [typed, setTyped] = useStateFor(given, given);
  if ("choices" in part)
    return (
      <div class="row answers">
        {part.choices.map(([choice], index) => (
          <button
            key={choice}
            type="button"
            aria-pressed={given === `${index + 1}`}
            onClick={() => onGive(`${index + 1}`)}
          >
            {choice}
          </button>
        ))}
      </div>
    );
  if (!("number" in part)) return null;
  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    onGive(typed.trim());
  };
  return (
    <form class="row" onSubmit={submit}>
      <input
        type="text"
        aria-label="Your answer"
        placeholder="a number"
        autocomplete="off"
        required
        value={typed}
        onInput={({ currentTarget }) => setTyped(currentTarget.value)}
      />
      <button type="submit">Check</button>
    </form>
  );
}

function Heading({ number, part: place, navigation: { bookmark, open } }: Props): JSX.Element {
  const { parts } = EXERCISES[number - 1];
  const buttonFor = (part: Part, index: number): JSX.Element => {
    const solved = verdictOn(part, bookmark.answers[index + 1])?.right;
    return (
      <button
        key={index}
        type="button"
        class="quiet"
        aria-label={`Part ${index + 1}${solved ? ", solved" : ""}`}
        aria-pressed={index + 1 === place}
        onClick={() => open(() => toPart(bookmark, number, index + 1))}
      >
        {solved ? <b class="good">✓</b> : index + 1}
      </button>
    );
  };
  return (
    <div class="row spread">
      <h2 class="kicker">
        Exercise {number}
        {parts.length > 1 && `, part ${place} of ${parts.length}`}
      </h2>
      <div>
        {parts.length > 1 && parts.map(buttonFor)}
        <button type="button" class="quiet" onClick={() => open(() => atExercise(number))}>
          Start over
        </button>
      </div>
    </div>
  );
}

export function ExerciseCard(props: Props): JSX.Element {
  const { number, part: place, navigation, practice, home } = props;
  const { bookmark, change, open } = navigation;
  const { parts, lesson, after = lesson } = EXERCISES[number - 1];
  const part = parts[place - 1];
  const answer = bookmark.answers[place] ?? NO_ANSWER;
  const record = (changes: Partial<Answer>): void =>
    change({ answers: { ...bookmark.answers, [place]: { ...answer, ...changes } } });
  const verdict = verdictOn(part, answer);
  const solved = verdict?.right === true;
  const stray = solved ? undefined : strayOf(part, props);

  const work = { ...bookmark, point: practice.solution?.point, account: practice.account };
  const isReady = part.view !== "practice" || (home !== undefined && !practice.solving);
  const task = "isMet" in part && !solved && !stray && isReady ? part : undefined;
  const met = task?.isMet(work);
  useLayoutEffect(() => {
    if (met) record({ given: DONE });
  }, [met, answer]);
  const fault = solved || met ? undefined : (verdict?.text ?? task?.fault(work));

  // An answer's own controls go once it is right, and so does "Next part": the focus moves to what comes in their place.
  const card = useRef<HTMLElement>(null);
  const done = solved || answer.help === "worked";
  useLayoutEffect(() => {
    if (document.activeElement === document.body && (done || place > 1))
      card.current?.querySelector<HTMLElement>(done ? ".primary" : "input, .answers button")?.focus();
  }, [solved, done, place]);

  // On a phone the card scrolls, and what it says to an answer would lie below its edge.
  useLayoutEffect(() => {
    card.current?.scrollTo(0, answer === NO_ANSWER ? 0 : card.current.scrollHeight);
  }, [answer]);

  const comeBack = (): unknown => {
    const isElsewhere = part.view === "practice" && bookmark.attempt.from !== home;
    return open(() => ({ ...toPart(bookmark, number, place), ...(isElsewhere && { attempt: NO_ATTEMPT }) }));
  };
  const [onward, next] =
    place < parts.length
      ? ["Next part", () => toPart(bookmark, number, place + 1)]
      : ["Back to the lesson", () => ({ ...atLesson(after), step: Infinity })];
  return (
    <section class="exercise" aria-label="Exercise" ref={card}>
      <Heading {...props} />
      <p>{stray || part.ask}</p>
      {stray !== undefined && (
        <button type="button" class="link" onClick={comeBack}>
          Show the step that this is about →
        </button>
      )}
      {!solved && <AnswerForm key={part} part={part} given={answer.given} onGive={(given) => record({ given })} />}
      <div role="status">
        {fault && <p class="invalid">{fault}</p>}
        {!done && answer.help === "hint" && !fault?.includes(part.hint) && (
          <p>
            <b>Hint. </b>
            {part.hint}
          </p>
        )}
        {done && (
          <p>
            {solved ? <b class="good">Right. </b> : <b>The answer. </b>}
            {part.worked}
          </p>
        )}
      </div>
      <div class="row">
        {done ? (
          <button key="onward" type="button" class="primary" onClick={() => open(next)}>
            {onward}
          </button>
        ) : (
          <button
            key="help"
            type="button"
            class="link"
            onClick={() => record({ help: answer.help === "none" ? "hint" : "worked" })}
          >
            {answer.help === "none" ? "Give me a hint" : "Show the answer"}
          </button>
        )}
      </div>
    </section>
  );
}
