/** What `--queue` and `combcut worker` do with no server. */
import { once } from "node:events";
import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { freePort, LOOPBACK } from "../../scripts/bench/cluster/redis.js";
import { DIST, ROOT } from "../../scripts/paths.js";
import { progressLine } from "../../src/cli/solve/progress.js";
import { parseAddress } from "../../src/cluster/queue/address.js";
import { combcut, scratchFolder, startNode } from "../support/command.js";
import { bundledPath } from "../support/instances.js";

const SOLVE = ["solve", bundledPath("comb-gap12.tsp")];

test.each([
  ["redis://box", { host: "box", port: 6379, db: 0, secure: false, password: undefined, label: "redis://box:6379" }],
  ["rediss://ann:a%2Fb@box:7/2", { username: "ann", password: "a/b", secure: true, label: "rediss://box:7/2" }],
  ["redis://:p@ss@[::1]:7/", { host: "::1", password: "p@ss", label: "redis://[::1]:7" }],
  [
    "rediss://box/1?cert=a.pem&key=/b.pem",
    { db: 1, tlsFiles: { cert: "a.pem", key: "/b.pem" }, label: "rediss://box:6379/1" },
  ],
  ["redis://word@box", { password: "word", label: "redis://box:6379" }],
])("%s is read", (text, address) => expect(parseAddress(text)).toMatchObject(address));

test.each([
  "",
  "box:6379",
  "http://box",
  "redis://",
  "redis://box?password=s3cr",
  "redis://box?cert=s3cr",
  "rediss://box?key=s3cr",
  "redis://a:1/s3cr@box",
  "redis://:s3cr%@box",
])("%j is refused, and not quoted", (text) =>
  expect(() => parseAddress(text)).toThrow(/^(?!.*s3cr).*the queue's address/),
);

test.each([[SOLVE], [["worker"]]])("%s: an unreachable queue is one line, without the password", async (words) => {
  const at = `${LOOPBACK}:${await freePort()}`;
  expect(await combcut([...words, "--queue", `redis://:s3cr@${at}`])).toEqual({
    code: 2,
    stdout: "",
    stderr: `combcut: cannot use the queue at redis://${at}: connect ECONNREFUSED ${at}\n`,
  });
});

test("a password is not looked for in the other words of a message", async () => {
  const at = `${LOOPBACK}:${await freePort()}`;
  expect((await combcut(["worker", "--queue", `redis://:1@${at}`])).stderr).toContain(`connect ECONNREFUSED ${at}`);
});

test("a server that quotes the password back is not quoted", async () => {
  const reply = "-ERR unknown command 'hello', with args beginning with: '3' 'AUTH' 'default' 's3cr' \r\n";
  const answer = (socket) =>
    socket.on("error", () => {}).on("data", (sent) => socket.write(reply.repeat(String(sent).split("*").length - 1)));
  const server = createServer(answer).listen(0, LOOPBACK);
  onTestFinished(() => void server.close());
  await once(server, "listening");
  const { code, stderr } = await combcut(["worker", "--queue", `redis://:s3cr@${LOOPBACK}:${server.address().port}`]);
  expect([code, stderr]).toEqual([2, expect.stringMatching(/^combcut: .*unknown command 'hello'\n$/)]);
});

test("a server that never answers is given up", async () => {
  const server = createServer((socket) => socket.resume().on("error", () => {})).listen(0, LOOPBACK);
  onTestFinished(() => void server.close());
  await once(server, "listening");
  const env = { COMBCUT_QUEUE: `redis://${LOOPBACK}:${server.address().port}` };
  expect(await combcut(SOLVE, { env })).toMatchObject({ code: 2, stderr: expect.stringMatching(/no answer in 5 s/) });
});

test.each([
  [["worker", "--queue", "box:6379"], /must be redis:\/\/\[user:password@\]host\[:port\]/],
  [["worker"], /a worker needs --queue/],
  [["worker", "redis://:s3cr@box"], /Unknown argument: redis:\/\/\*\*\*@box/],
  [["solve", "redis://:s3cr@box"], /redis:\/\/\*\*\*@box/],
  [[...SOLVE, "--lp", `redis://:s3cr${"e".repeat(50)}@box`], /not "redis:\/\/\*\*\*…/],
  [[...SOLVE, "--lp", `redis://:p@s3cr${"e".repeat(50)}@box`], /not "redis:\/\/\*\*\*…/],
  [[...SOLVE, "--explain", "--queue", "nowhere"], /--explain .* cannot use --queue/],
])("%j is bad input", async (words, message) => {
  expect(await combcut(words)).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
});

test.each([[SOLVE], [["worker"]]])("%s: without the optional packages, it says what to install", async (words) => {
  const folder = scratchFolder();
  cpSync(DIST, join(folder, "dist"), { recursive: true });
  cpSync(join(ROOT, "package.json"), join(folder, "package.json"));
  const queue = `redis://${LOOPBACK}:${await freePort()}`;
  const { ended } = startNode([join(folder, "dist/cli.cjs"), ...words, "--queue", queue], { env: { NODE_PATH: "" } });
  expect(await ended).toMatchObject({ code: 2, stderr: expect.stringMatching(/^combcut: .*npm install bullmq.*\n$/) });
});

test("an ioredis that cannot notice a broken route is refused", async () => {
  const folder = scratchFolder();
  cpSync(DIST, join(folder, "dist"), { recursive: true });
  cpSync(join(ROOT, "package.json"), join(folder, "package.json"));
  for (const [name, version] of Object.entries({ bullmq: "5.0.0", ioredis: "5.3.2" })) {
    mkdirSync(join(folder, "node_modules", name), { recursive: true });
    writeFileSync(join(folder, "node_modules", name, "package.json"), JSON.stringify({ version }));
    writeFileSync(join(folder, "node_modules", name, "index.js"), "");
  }
  const queue = `redis://${LOOPBACK}:${await freePort()}`;
  const { stderr } = await startNode([join(folder, "dist/cli.cjs"), "worker", "--queue", queue]).ended;
  expect(stderr).toMatch(/^combcut: ioredis 5.3.2 is too old for a queue, which needs 5.4.1: npm install/);
});

test("the progress line counts workers only with a queue", () => {
  const progress = { seconds: 1, lowerBound: 5, length: 6, gap: 0.2, subproblems: 3, openSubproblems: 2, cuts: 4 };
  expect(progressLine(progress)).not.toMatch(/workers/);
  expect(progressLine({ ...progress, remoteWorkers: 8 })).toMatch(/workers 8/);
});
