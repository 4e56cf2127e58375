/** The solver goes on after a built-in cut that is invalid, with a warning. In every test, that is an error instead. */
import { vi } from "vitest";

vi.mock("../../src/search/separation/cut-sources.js", async (importOriginal) => {
  const original = await importOriginal();
  const cutSources = (relaxation, random, options) => {
    const warn = (message) => {
      if (message.includes("a fault of combcut's")) throw new Error(message);
      options.warn?.(message);
    };
    return original.cutSources(relaxation, random, { ...options, warn });
  };
  return { ...original, cutSources };
});
