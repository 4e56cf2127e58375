/** The words of a step, and the inequality of a cut. */
import type { JSX } from "preact";
import type { Cut } from "../../cuts/cut.js";
import { rightSide } from "../../cuts/shape.js";
import { type CutAccount, contentsOf, describeCut } from "../../narration/cut-account.js";
import { NOTATION, narrate, PROGRAM } from "../../narration/narration.js";
import type { Step } from "../../narration/story.js";
import type { Wording } from "../../narration/wording.js";
import { useToggle } from "../hooks/use-bookmark.js";

/** More sets than this are better read off the map. */
const MAX_LISTED_SETS = 11;

export function Inequality({ account, words }: { account: CutAccount; words: Wording }): JSX.Element {
  const { sets, inequality, evaluation, violation } = account;
  return (
    <div class="inequality">
      {sets.length <= MAX_LISTED_SETS && (
        <p class="sets">
          {sets.map((set) => (
            <span key={set.label}>
              <b class={set.role}>{set.label}</b>
              {contentsOf(set, words)}{" "}
            </span>
          ))}
        </p>
      )}
      <p class="formula" title={NOTATION}>
        {inequality}
      </p>
      <p class={violation > 0 ? "formula violated" : "formula"}>
        <small>{violation > 0 ? "violated here:" : "here"}</small> {evaluation}
      </p>
    </div>
  );
}

function Formulas({ lines }: { lines: readonly string[] }): JSX.Element {
  return (
    <div class="inequality">
      {lines.map((line) => (
        <p key={line} class="formula">
          {line}
        </p>
      ))}
    </div>
  );
}

function writtenOut(cut: Cut, words: Wording): string {
  const { name, sets } = describeCut(cut);
  if (cut.kind === "domino-parity" || cut.kind === "local") return name;
  const terms = sets.map(({ vertices, weight = 1 }) => `${weight > 1 ? weight : ""}x(δ(${words.set(vertices)}))`);
  return `${terms.join(" + ")} ≥ ${rightSide(cut)}`;
}

/** The whole LP. Only the textbook method keeps every cut, so only there is it known. */
export function Program({ cuts, step, words }: { cuts: readonly Cut[]; step: Step; words: Wording }): JSX.Element {
  const [open, setOpen] = useToggle("lp");
  const decided = step.decisions.flatMap(({ on, child }) =>
    on.kind === "edge" ? `x(${words.edge(on.edge)}) = ${child}` : [],
  );
  return (
    <details open={open} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>The LP in full</summary>
      <Formulas lines={[...PROGRAM, ...cuts.map((cut) => writtenOut(cut, words)), ...decided]} />
    </details>
  );
}

/** In a `lesson`, the solver's parts go unnamed, and definitions have steps of their own. */
export function Narration({ step, words, lesson }: { step: Step; words: Wording; lesson: boolean }): JSX.Element {
  const { title, facts, source, formulas, idea, cut } = narrate(step, words);
  return (
    <section class="narration" aria-live="polite">
      <h2>{title}</h2>
      {!(lesson && cut) && (
        <p class={cut && "aside"}>
          {source} {facts}
        </p>
      )}
      {formulas && <Formulas lines={formulas} />}
      {cut?.definition && !lesson && <p class="aside">{cut.definition}</p>}
      {cut && <Inequality account={cut} words={words} />}
      {step.type === "cut" && step.cut.kind === "subtour" && <p>{NOTATION}</p>}
      {idea && <p>{idea}</p>}
    </section>
  );
}
