/** A batch's table for people. Its rows appear as they come, so the widths are fixed and the name is last. */
import type { Outcome } from "../../batch/job.js";
import { formatBound, formatCost, formatPercent } from "../format.js";
import { oneLine } from "../terminal.js";

const STATUS_WIDTH = 10;
const WIDTHS = { cities: 6, length: 12, "lower bound": 12, gap: 7, seconds: 7 };

function row(status: string, numbers: readonly string[], name: string): string {
  const cells = Object.values(WIDTHS).map((width, column) => numbers[column].padStart(width));
  return [status.padEnd(STATUS_WIDTH), ...cells, oneLine(name)].join("  ");
}

export const TABLE_HEADER: string = row("status", Object.keys(WIDTHS), "name");

export function tableRow(outcome: Outcome): string {
  const {
    name,
    status,
    error,
    cities,
    length = null,
    lowerBound = null,
    gap = null,
    seconds = 0,
    givenExcess,
  } = outcome;
  if (error !== undefined) return `${status.padEnd(STATUS_WIDTH)}  ${oneLine(error)}`;
  const bound = lowerBound === null ? "-" : lowerBound === length ? formatCost(length) : formatBound(lowerBound);
  const numbers = [
    String(cities),
    length === null ? "-" : formatCost(length),
    bound,
    gap === null ? "-" : gap === 0 ? "0" : formatPercent(gap),
    seconds.toFixed(3),
  ];
  return row(status, numbers, givenExcess ? `${name} (the given tour is ${formatPercent(givenExcess)} longer)` : name);
}
