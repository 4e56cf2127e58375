/** JSON lines: the fields of `solve --json`, and those that place them in the batch. */
import { escapeControls } from "../../common/escapes.js";
import { withCities } from "../../library/result.js";
import { digestOf } from "../job.js";
import { agree, type Form } from "./form.js";

export const json: Form = {
  line(job, { name, status, error, givenLength, givenExcess }, solved): string {
    const fields = solved ? withCities(solved.result, (city) => solved.instance.ids[city]) : { status, error };
    const { file } = job.source;
    return escapeControls(JSON.stringify({ name, ...fields, givenLength, givenExcess, file, digest: digestOf(job) }));
  },

  recall: async (line, job) => {
    try {
      const fields = JSON.parse(line);
      return fields.digest === digestOf(job) ? fields : undefined;
    } catch {
      return undefined;
    }
  },

  mayBegin: async (start) => agree(start, '{"name":'),
};
