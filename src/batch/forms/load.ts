import type { FormName } from "../job.js";
import type { Form } from "./form.js";

/** Undefined for the table. Only the form in use is loaded, since a thread's start counts in a short batch. */
export async function loadForm(name: FormName): Promise<Form | undefined> {
  if (name === "json") return (await import("./json.js")).json;
  if (name === "csv") return (await import("./csv.js")).csv;
  return name === "lines" ? (await import("./lines.js")).lines : undefined;
}
