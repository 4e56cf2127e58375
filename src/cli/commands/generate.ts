/** `combcut generate`: a seeded instance in TSPLIB's format, or many as JSON lines. */
import type { InferredOptionTypes } from "yargs";
import { InputError } from "../../common/errors.js";
import { formatTsplib } from "../../formats/tsplib/write.js";
import { GENERATOR_KINDS, type GeneratorKind, generateInstance, SEEDED_KINDS } from "../../instance/generate.js";
import type { Instance } from "../../instance/instance.js";
import { writeAtomically } from "../../node/write-file.js";
import { type Command, EXIT, type ExitCode, NUMBER, TEXT } from "../command.js";
import { openOutput } from "../line-output.js";
import { checkOutputs } from "../outputs.js";
import { isOutputClosed } from "../terminal.js";

const FLAGS = {
  seed: { ...NUMBER, default: 1, describe: "The same seed gives the same instance" },
  count: { ...NUMBER, describe: "So many, from the seed on, as JSON lines whose distances are not rounded" },
  output: { ...TEXT, alias: "o", describe: "A file, in place of standard output" },
} as const;

type Flags = InferredOptionTypes<typeof FLAGS> & { kind: GeneratorKind; cities: number };

function jsonLine({ name, size, costs }: Instance): string {
  const at = costs.kind === "points" ? costs.coordinates : [];
  return JSON.stringify({ name, points: Array.from({ length: size }, (_, city) => [at[2 * city], at[2 * city + 1]]) });
}

/** They are written as they are made, since there may be millions. */
async function writeMany({ kind, cities, seed, output: file }: Flags, count: number): Promise<void> {
  if (!Number.isSafeInteger(count) || count < 1) throw new InputError("--count must be a whole number, 1 or more");
  if (!SEEDED_KINDS.includes(kind))
    throw new InputError(`--count needs a kind that has a seed (${SEEDED_KINDS.join(", ")}), and ${kind} has none`);
  const output = openOutput(file, 0);
  for (let made = 0; made < count && !isOutputClosed(); made++)
    await output.write(jsonLine(generateInstance(kind, cities, seed + made)));
  output.close();
}

export const command: Command<Flags> = {
  positionals: {
    kind: {
      choices: GENERATOR_KINDS,
      demandOption: true,
      describe:
        "Optimum / subtour bound tends to 4/3 on three-paths; on doubled-paths, so does optimum / simple-comb bound",
    },
    cities: { type: "number", demandOption: true, describe: "How many; for doubled-paths, 12, 18, 24 and so on" },
  },
  flags: FLAGS,
  examples: [
    ["$0 grid 500 --seed 7 -o grid.tsp", "Save an instance"],
    ["$0 uniform 200 | combcut solve -", "Solve one at once"],
    ["$0 uniform 50 --count 99 | combcut batch -", "Solve many"],
  ],

  async run(flags): Promise<ExitCode> {
    const { kind, cities, seed, count, output } = flags;
    checkOutputs({ "--output": output });
    if (count !== undefined) return writeMany(flags, count).then(() => EXIT.ok);
    const text = formatTsplib(
      generateInstance(kind, cities, seed),
      `combcut generate ${kind} ${cities} --seed ${seed}`,
    );
    if (output === undefined) process.stdout.write(text);
    else writeAtomically(output, text);
    return EXIT.ok;
  },
};
