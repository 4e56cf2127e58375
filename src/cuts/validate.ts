/** Decides whether something from outside the solver is a cut that no tour violates. */
import { type Cut, KINDS } from "./cut.js";
import { type Inequality, type Shape, toInequality } from "./inequality.js";
import { Defect, MAX_TEETH } from "./kinds/checks.js";
import { setsOf } from "./shape.js";

/** Why `cut` is not a valid `Cut` on `size` vertices, or null if it is one. */
export function cutDefect(cut: unknown, size: number): string | null {
  if (typeof cut !== "object" || cut === null) return "it is not an object";
  const fields = cut as Record<string, unknown>;
  const [, kind] = Object.entries(KINDS).find(([name]) => name === fields.kind) ?? [];
  if (!kind) return `its kind is ${String(fields.kind)}, not one of ${Object.keys(KINDS).join(", ")}`;
  try {
    kind.check(fields, size);
    return null;
  } catch (error) {
    if (error instanceof Defect) return error.message;
    throw error;
  }
}

/** Tightening keeps a cut's shape, which is then not checked again. */
const validShapes = new WeakSet<Shape>();

/** The check of a built-in cut, made on its atoms. A local cut rests on the exact oracle that produced it. */
export function isValidShape(shape: Shape): boolean {
  if (validShapes.has(shape) || shape.cut.kind === "local") return true;
  if (cutDefect(shape.cut, shape.atomCount) !== null) return false;
  validShapes.add(shape);
  return true;
}

/** The form in which a built-in separator's cut enters the solver, or null if its structure is wrong. */
export function checkedInequality(cut: Cut, size: number): Inequality | null {
  if (setsOf(cut).length > 2 * MAX_TEETH + 1) return null;
  const inequality = toInequality(cut, size);
  return isValidShape(inequality.shape) ? inequality : null;
}
