#!/usr/bin/env node
/** The executable `combcut-concorde`. It starts and ends as ../bin.ts does. */
import nodeModule from "node:module";

(nodeModule as { enableCompileCache?(): unknown }).enableCompileCache?.();

import("./main.js").then(({ main }) => main(process.argv.slice(2))).then(process.exit);
