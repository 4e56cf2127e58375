/** Reads a KMZ archive: its first KML document, and those to which that links within the archive. */
import type { Content } from "../instance/assemble.js";
import { quoted } from "../instance/cities.js";
import { decodeText } from "./decode.js";
import type { ReadContext } from "./doubts.js";
import { readXml } from "./xml/read.js";
import type { Archive } from "./zip.js";

/** Where a link leads within the archive. One that leaves it gives a path that no part has. */
function resolved(link: string, from: string): string {
  const steps = from.split("/").slice(0, -1);
  for (const step of link.replace(/#.*/s, "").replaceAll("%20", " ").split(/[\\/]/)) {
    if (step === ".." && steps.length > 0) steps.pop();
    else if (step !== ".") steps.push(step);
  }
  return steps.join("/");
}

/** `paths` are those of the archive's KML documents. */
export function readKmz(archive: Archive, paths: readonly string[], context: ReadContext): [Content, guessed: boolean] {
  const [main, ...others] = paths;
  const unread = new Set(others);
  let guessed = false;
  const textOf = (path: string): string => {
    const decoded = decodeText(archive[path], context.options);
    guessed ||= decoded.guessed;
    return decoded.text;
  };
  const content = readXml(textOf(main), context, (link, from) => {
    const path = resolved(link, from || main);
    if (unread.delete(path)) return { path, text: textOf(path) };
    return Object.hasOwn(archive, path) ? { path } : undefined;
  });
  const [left] = unread;
  if (left) context.notes.warn(`no NetworkLink leads to ${quoted(left)}, so it was ignored (${unread.size} in all)`);
  return [content, guessed];
}
