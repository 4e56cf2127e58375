/** How the file was read, the questions that it leaves open, and where the route is to start and end. */
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { Doubt } from "../../formats/doubts.js";
import type { Instance } from "../../instance/instance.js";
import { Switch } from "../parts/switches.js";
import { Choice, type Option } from "./choice.js";
import { Corrections, type UnitProps } from "./corrections.js";
import { forDrivers, LABELS, ofStops } from "./messages.js";
import { currentChoice, type Reading, type StopsFile, withAnswer } from "./reading.js";
import type { Trip } from "./use-stops.js";
import { type Wishes, withFinish, withStart } from "./wishes.js";

interface Props {
  readonly reading: Reading;
  read(file: StopsFile): void;
}

const SHOWN_NAMES = 3;

function Question({ reading: { file }, read, doubt }: Props & { doubt: Doubt }): JSX.Element {
  const current = currentChoice(file, doubt);
  return (
    <fieldset class="question">
      <legend>{ofStops(doubt.question)}</legend>
      {doubt.choices.map((choice) => (
        <label key={choice.label} class="switch">
          <input
            type="radio"
            name={doubt.question}
            checked={choice === current}
            onChange={() => read(withAnswer(file, doubt, choice))}
          />
          {Object.values(choice.options).includes(choice.label) ? choice.label : ofStops(choice.label)}
        </label>
      ))}
    </fieldset>
  );
}

function caveatOf({ costs, unit }: Instance, said: string | undefined): string {
  const units = unit ? "" : `Lengths are in ${said ?? "the file's own unit"}. `;
  return costs.kind === "points" ? `${units}Distances are as the crow flies, not along roads.` : units;
}

export function ReadingCard(props: Props & UnitProps): JSX.Element {
  const { reading, read, unit } = props;
  const { instance, refusal, awaitsAnswer, remarks, questions } = reading;
  return (
    <section class="narration reading" aria-label="How the file was read">
      {refusal && (
        <div class="warning" role="alert">
          <h2>{awaitsAnswer ? "This file needs an answer or a correction" : "This file could not be read"}</h2>
          <p>{refusal}</p>
        </div>
      )}
      {instance && (
        <>
          <p>
            Read as <b>{forDrivers(instance.reading)}</b>
          </p>
          <p class="aside">
            The stops are {instance.ids.slice(0, SHOWN_NAMES).join(", ")}
            {instance.size > SHOWN_NAMES ? ` … ${instance.ids.at(-1)}` : ""}. {caveatOf(instance, unit)}
          </p>
        </>
      )}
      {remarks.map((remark) => (
        <p key={remark} class="question">
          {remark}
        </p>
      ))}
      {questions.map((doubt) => (
        <Question key={doubt.question} {...{ reading, read, doubt }} />
      ))}
      <Corrections {...props} />
    </section>
  );
}

export function Ends({ trip: { instance, wishes }, wish }: { trip: Trip; wish(wishes: Wishes): void }): JSX.Element {
  const { start, end, path, revisit } = wishes;
  const stops = useMemo(() => instance.ids.map((id, stop): Option<number> => [String(id), stop]), [instance.ids]);
  const best: Option<undefined> = ["Wherever is best", undefined];
  return (
    <div class="form">
      <Choice<number | undefined>
        label={LABELS.start}
        options={path ? [best, ...stops] : stops}
        value={path ? start : (start ?? 0)}
        onChange={(chosen) => wish(withStart(wishes, chosen))}
      />
      <Choice<number | "start" | undefined>
        label={LABELS.end}
        options={[["The start", "start"], best, ...stops]}
        value={path ? end : "start"}
        onChange={(chosen) => wish(withFinish(wishes, chosen))}
      />
      {(instance.costs.kind !== "points" || revisit) && (
        <Switch label={LABELS.revisit} on={revisit === true} onChange={() => wish({ ...wishes, revisit: !revisit })} />
      )}
    </div>
  );
}
