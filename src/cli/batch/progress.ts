/** A batch's progress bar. The number of instances is not known ahead, so the share of the input's bytes stands for it. */

const BAR_WIDTH = 20;

export interface Position {
  /** Instances answered. */
  readonly count: number;
  /** The share of the input that they make, if that is known. */
  readonly progress?: number;
  readonly seconds: number;
}

export function formatDuration(seconds: number): string {
  if (seconds < 60) return `${seconds.toFixed(seconds < 10 ? 2 : 0)} s`;
  const minutes = Math.floor(seconds / 60);
  if (minutes < 60) return `${minutes} min ${Math.floor(seconds % 60)} s`;
  return `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

export function formatRate(perSecond: number): string {
  const [rate, unit] = perSecond >= 1 ? [perSecond, "a second"] : [60 * perSecond, "a minute"];
  return `${rate.toFixed(rate < 10 ? 1 : 0)} ${unit}`;
}

/** The rate counts from `start`, which for a resumed batch is where the earlier run ended. */
export function progressLine(now: Position, start: Position): string {
  const { count, progress } = now;
  const seconds = now.seconds - start.seconds;
  const parts = [`${count} done`];
  if (count > start.count) parts.push(formatRate((count - start.count) / seconds));
  if (progress === undefined) return [...parts, formatDuration(now.seconds)].join("  ");
  const gained = progress - (start.progress ?? 0);
  if (gained > 0) parts.push(`${formatDuration(((1 - progress) * seconds) / gained)} left`);
  const bar = "#".repeat(Math.floor(progress * BAR_WIDTH)).padEnd(BAR_WIDTH, "-");
  return [`[${bar}] ${Math.floor(100 * progress)}%`, ...parts].join("  ");
}
