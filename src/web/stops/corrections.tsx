/** The form that corrects how a file is read. Each control stands for one of the `ParseOptions`. */
import type { JSX } from "preact";
import type { TableSample } from "../../formats/doubts.js";
import type { ParseOptions } from "../../formats/options.js";
import { type Role, rolesDefect } from "../../formats/table/roles.js";
import { useStateFor } from "../hooks/use-state-for.js";
import { Choice, type Option } from "./choice.js";
import { LABELS } from "./messages.js";
import { corrected, type Reading, type StopsFile, uncorrected } from "./reading.js";

interface Props {
  readonly reading: Reading;
  read(file: StopsFile): void;
}

export interface UnitProps {
  readonly unit: string | undefined;
  setUnit(unit: string | undefined): void;
}

interface Control {
  readonly option: keyof ParseOptions & keyof typeof LABELS;
  readonly options: readonly Option<string | boolean>[];
  applies(reading: Reading): boolean;
}

const ROLES: readonly Option<Role>[] = [
  ["Not used", "skip"],
  ["Name", "name"],
  ["Latitude", "lat"],
  ["Longitude", "lon"],
  ["x", "x"],
  ["y", "y"],
  ["z (height)", "z"],
  ["From", "from"],
  ["To", "to"],
  ["Distance or time", "cost"],
];

const UNITS: readonly Option<string | undefined>[] = [
  ["Not said", undefined],
  ["Kilometres", "km"],
  ["Metres", "m"],
  ["Miles", "mi"],
  ["Hours", "h"],
  ["Minutes", "min"],
  ["Seconds", "s"],
];

const isTable = ({ table }: Reading): boolean => table !== undefined;
const isMatrix = ({ instance }: Reading): boolean => instance?.costs.kind === "matrix";
const hasCosts = ({ instance }: Reading): boolean => instance !== undefined && instance.costs.kind !== "points";

function yesOrNo(yes: string, no: string): Option<boolean>[] {
  return [
    [yes, true],
    [no, false],
  ];
}

const CONTROLS: readonly Control[] = [
  {
    option: "table",
    options: [
      ["One stop", "points"],
      ["Distances to all stops", "matrix"],
      ["A link between two stops", "edges"],
    ],
    applies: isTable,
  },
  { option: "header", options: yesOrNo("Headings", "Data"), applies: isTable },
  { option: "totals", options: yesOrNo("Totals", "Data"), applies: isTable },
  {
    option: "labels",
    options: yesOrNo("Names", "Distances"),
    applies: (reading) => isTable(reading) && isMatrix(reading),
  },
  {
    option: "decimal",
    options: [
      ["1.5", "point"],
      ["1,5", "comma"],
    ],
    applies: isTable,
  },
  { option: "directed", options: yesOrNo("One-way", "Two-way"), applies: ({ canTurn }) => canTurn },
  {
    option: "transpose",
    options: [["The other way round", true]],
    applies: ({ instance }) => instance?.directed === true,
  },
  {
    option: "encoding",
    options: [
      ["Unicode", "utf-8"],
      ["Western European", "windows-1252"],
      ["Central European", "windows-1250"],
      ["Cyrillic", "windows-1251"],
      ["Greek", "windows-1253"],
      ["Turkish", "windows-1254"],
      ["Chinese", "gbk"],
      ["Japanese", "shift_jis"],
    ],
    applies: ({ refusal }) => refusal?.includes("UTF-8") === true,
  },
];

/** Roles take effect once they make sense together, since they can be changed only one at a time. */
function Columns({ reading, table, read }: Props & { table: TableSample }): JSX.Element {
  const { header, rows } = table;
  const [roles, setRoles] = useStateFor(
    table,
    rows[0].map((_, column) => (table.roles?.[column] ?? "skip") as Role),
  );
  const choose = (next: Role[]): void => {
    setRoles(next);
    if (!rolesDefect(next)) read(corrected(reading.file, { columns: next.join(), table: undefined }));
  };
  return (
    <>
      {roles.map((role, column) => (
        <Choice
          key={column}
          label={header?.[column] ? `Column “${header[column]}”` : `Column ${column + 1}`}
          detail={rows.flatMap((cells) => cells[column] || []).join(" · ")}
          options={ROLES}
          value={role}
          onChange={(chosen) => choose(roles.with(column, chosen))}
        />
      ))}
      <p class="invalid" role="status">
        {rolesDefect(roles) &&
          "Choose one column each for latitude and longitude; or for x and y; or for from, to and distance."}
      </p>
    </>
  );
}

export function Corrections({ reading, read, unit, setUnit }: Props & UnitProps): JSX.Element | null {
  const { file, table, refusal, instance, named } = reading;
  const { options } = file;
  const isInUse = (option: keyof ParseOptions): boolean => options[option] !== undefined || named.includes(option);
  const controls = CONTROLS.filter(({ option, applies }) => applies(reading) || isInUse(option));
  const changed = Object.entries(options).some(([name, value]) => name !== "file" && value !== undefined);
  const asksMissing = hasCosts(reading) || isInUse("missing");
  const [open, setOpen] = useStateFor(file.bytes, false);
  const asksUnit = instance !== undefined && !instance.unit;
  if (controls.length === 0 && !changed && !asksMissing && !asksUnit) return null;
  const set = (option: keyof ParseOptions, value: unknown): void =>
    read(corrected(file, { ...(option === "table" && { columns: undefined }), [option]: value }));
  return (
    <details open={open || refusal !== undefined} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>{LABELS.corrections}</summary>
      <div class="form">
        {table && (table.roles || named.includes("columns") || (refusal && options.table !== "matrix")) && (
          <Columns {...{ reading, table, read }} />
        )}
        {controls.map(({ option, options: choices }) => (
          <Choice<unknown>
            key={option}
            label={LABELS[option]}
            options={[["Automatic", undefined], ...choices]}
            value={options[option]}
            onChange={(value) => set(option, value)}
          />
        ))}
        {asksMissing && (
          <label class="choice">
            {LABELS.missing}
            <input
              type="number"
              step="any"
              value={options.missing === "none" ? "" : (options.missing ?? "")}
              onChange={({ currentTarget: { value } }) => set("missing", value === "" ? undefined : value)}
            />
          </label>
        )}
        {asksUnit && <Choice label="The unit is" options={UNITS} value={unit} onChange={setUnit} />}
        {changed && (
          <button type="button" class="link" onClick={() => read(uncorrected(file))}>
            Undo my corrections
          </button>
        )}
      </div>
    </details>
  );
}
