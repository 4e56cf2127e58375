/** Places in the checkout, so that scripts work from any folder. */
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT: string = fileURLToPath(new URL("..", import.meta.url));
export const DIST: string = join(ROOT, "dist");
export const CLI: string = join(DIST, "cli.cjs");
export const CONCORDE_CLI: string = join(DIST, "concorde.cjs");
/** Where `npm run tsplib` puts the library, unless TSPLIB_DIR says otherwise. */
export const TSPLIB_DIR: string = process.env.TSPLIB_DIR || join(ROOT, "tsplib");
/** Instances that are not of TSPLIB are looked for beside it. */
export const ROADS_DIR: string = resolve(process.env.ROADS_DIR || join(TSPLIB_DIR, "../roads"));
export const AWKWARD_DIR: string = resolve(process.env.AWKWARD_DIR || join(TSPLIB_DIR, "../awkward"));
