/** `combcut bounds`: compares the LP bounds of one instance after another. One that fails does not cost the others. */
import { once } from "node:events";
import { fallsShort } from "../../bounds/gap.js";
import { formatLp } from "../../bounds/lp-file.js";
import type { Comparison } from "../../bounds/types.js";
import { InputError } from "../../common/errors.js";
import { RunControl } from "../../common/run-control.js";
import { plotComparisons } from "../../drawing/comparison-plot.js";
import { parseInstances } from "../../formats/parse-instance.js";
import { formatPoint } from "../../formats/point.js";
import type { Instance } from "../../instance/instance.js";
import { type BoundsOptions, type Compared, compareBounds } from "../../library/bounds.js";
import { fileLabel, readBytes } from "../../node/read-file.js";
import { nodeRuntime } from "../../node/runtime.js";
import { writeAtomically } from "../../node/write-file.js";
import { type Reduction, reduce } from "../../reduction/reduce.js";
import { type BoundsFlags, boundsOptions, type DeclaredFlags, USAGE } from "../bounds/flags.js";
import { createPrinter, type Printer } from "../bounds/printers.js";
import { valueCell } from "../bounds/tables.js";
import { type Command, EXIT, type ExitCode } from "../command.js";
import { formatFailure } from "../format.js";
import { parseOptionsOf } from "../instance-input.js";
import { couldBlock, interruptibly } from "../interrupt.js";
import { separatorsOf } from "../plugin-flag.js";
import { createReporter, type Reporter } from "../reporter.js";
import { isOutputClosed, printError } from "../terminal.js";

/** Why a given optimum cannot be right, if the run has shown that. */
function contradiction({ optimum, bestTourLength, bounds }: Comparison): string | undefined {
  if (optimum === null) return undefined;
  if (bestTourLength !== null && fallsShort(bestTourLength, optimum)) return `a tour has length ${bestTourLength}`;
  const above = Object.entries(bounds).find(([, { value }]) => value === null || fallsShort(optimum, value));
  return above && `the ${above[0]} bound is ${valueCell(above[1], false)}`;
}

class Run {
  private readonly printer: Printer;
  /** Kept only for the plot and the point. */
  private readonly results: Compared[] = [];
  private readonly failures = new Set<ExitCode>();
  private infeasible = false;
  /** Most small graphs take no LP, and would leave Ctrl-C no turn. */
  private readonly control = new RunControl();

  constructor(
    private readonly flags: BoundsFlags,
    private readonly options: BoundsOptions,
    private readonly reporter: Reporter,
    private readonly signal: AbortSignal,
  ) {
    this.printer = createPrinter(flags, options);
  }

  async all(): Promise<ExitCode> {
    const { flags, signal, failures } = this;
    const aborted = once(signal, "abort").then(() => null);
    for (const [index, file] of flags.files.entries()) {
      if (signal.aborted) break;
      const place = `${index + 1}/${flags.files.length}`;
      await this.compareFile(file, place, aborted).catch((error) => this.fail(error, file));
    }
    this.writeFiles();
    this.printer.end();

    if (signal.aborted) return EXIT.interrupted;
    if (failures.size > 0) return failures.has(EXIT.failure) ? EXIT.failure : EXIT.badInput;
    return this.infeasible ? EXIT.infeasible : EXIT.ok;
  }

  private async compareFile(file: string, place: string, aborted: Promise<null>): Promise<void> {
    const { flags, reporter, signal } = this;
    const bytes = await Promise.race([readBytes(file), aborted]);
    if (!bytes) return;
    const { count, instances } = await parseInstances(bytes, parseOptionsOf(file, flags));
    if (count > 1 && [flags.optimum, flags.writePoint, flags.writeLp].some((flag) => flag !== undefined)) {
      throw new InputError(`there are ${count} graphs, but --optimum, --write-point and --write-lp are for one`);
    }
    let number = 0;
    for (const instance of instances) {
      await this.control.yieldIfDue();
      if (count > 1 && (signal.aborted || (isOutputClosed() && flags.plot === undefined))) break;
      const where = count > 1 ? `${place}, graph ${++number}/${count}` : place;
      if (instance instanceof InputError) this.fail(instance, file);
      else await this.compare(instance, file, where, count === 1).catch((error) => this.fail(error, file));
    }
    reporter.log?.info({ file, place }, "finished");
  }

  private async compare(instance: Instance, file: string, place: string, alone: boolean): Promise<void> {
    const { flags, reporter, signal } = this;
    for (const warning of instance.warnings) reporter.warn(`${fileLabel(file)}: ${warning}`);
    const show = (text: string): void => reporter.progress(`${place} ${instance.name}: ${text}`);
    show("looking for a tour");
    const reduction = reduce(instance, { path: flags.path, start: flags.start, end: flags.end });
    const integral = reduction.problem !== null && reduction.exact && reduction.scale === 1;
    const result = await compareBounds({ ...nodeRuntime, keepLp: flags.writeLp !== undefined }, reduction, {
      ...this.options,
      signal,
      onProgress(key, bound): void {
        if (!bound.complete || alone)
          show(`${key} ${valueCell(bound, integral)}, round ${bound.rounds}, ${bound.seconds.toFixed(1)} s`);
        reporter.log?.[bound.complete ? "info" : "debug"]({ name: instance.name, key, ...bound }, "bound");
      },
    }).finally(reporter.clearProgress);
    const { comparison } = result;
    for (const warning of comparison.warnings.slice(instance.warnings.length))
      reporter.warn(`${fileLabel(file)}: ${warning}`);
    if (flags.writeLp !== undefined) this.writeLp(flags.writeLp, result, reduction);
    if (flags.plot !== undefined || flags.writePoint !== undefined) this.results.push(result);
    this.infeasible ||= Object.values(comparison.bounds).some(({ value }) => value === null);
    const objection = contradiction(comparison);
    if (objection) reporter.warn(`${flags.optimum} is not the optimum: ${objection}`);
    this.printer.add(comparison, alone, integral);
  }

  private writeFiles(): void {
    if (this.results.length === 0) return;
    const { plot, writePoint } = this.flags;
    const { point } = this.results[0];
    if (plot !== undefined) this.write(plot, plotComparisons(this.results.map(({ comparison }) => comparison)));
    if (writePoint === undefined) return;
    if (point) this.write(writePoint, formatPoint(point));
    else this.reporter.warn(`${writePoint} was not written, since no LP gave a point`);
  }

  private writeLp(file: string, { lp }: Compared, reduction: Reduction): void {
    if (lp && reduction.problem) this.write(file, formatLp(lp, reduction));
    if (!lp) this.reporter.warn(`${file} was not written, since no LP was built`);
    else if (!lp.settled)
      this.reporter.warn(`${file} holds an LP that was cut short, so its value need not be the bound, nor any bound`);
  }

  private write(file: string, content: string): void {
    try {
      writeAtomically(file, content);
    } catch (error) {
      this.fail(error, file);
    }
  }

  private fail(error: unknown, file: string): void {
    this.reporter.clearProgress();
    this.failures.add(error instanceof InputError ? EXIT.badInput : EXIT.failure);
    if (error instanceof InputError) printError(`${error.file ? "" : `${fileLabel(file)}: `}${error.message}`);
    else printError(`${fileLabel(file)}: ${formatFailure(error)}`);
  }
}

async function run(flags: BoundsFlags): Promise<ExitCode> {
  const options = boundsOptions(flags, await separatorsOf(flags));
  const reporter = await createReporter(flags);
  return interruptibly(
    (signal) => new Run(flags, options, reporter, signal).all(),
    couldBlock(flags.files, flags.plugin),
  );
}

export const command: Command<DeclaredFlags> = { ...USAGE, run };
