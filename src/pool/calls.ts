/** Calls between two threads, in both directions. Messages keep their order. */
import { InputError, messageOf, NoEngineError, SolverError } from "../common/errors.js";

export interface Port {
  postMessage(message: unknown, transfer: Transferable[]): void;
  addEventListener(type: "message", listener: (event: Pick<MessageEvent, "data">) => void): void;
}

/** The other side's functions, as this side sees them. */
export type Remote<Functions> = {
  readonly [Name in keyof Functions]: Functions[Name] extends (...given: infer Given) => infer Result
    ? (...given: Given) => Promise<Awaited<Result>>
    : never;
};

/** A structured clone of an error keeps only the built-in classes. */
type Failure =
  | { readonly kind: "input"; readonly reason: string; readonly file?: string; readonly line?: number }
  | { readonly kind: "engine" | "solver" | "other"; readonly message: string };

type Message =
  | { readonly id: number; readonly call: string; readonly given: unknown[] }
  | { readonly id: number; readonly result?: unknown; readonly failure?: Failure };

function failureOf(error: unknown): Failure {
  if (error instanceof InputError) return { kind: "input", reason: error.reason, file: error.file, line: error.line };
  if (error instanceof NoEngineError) return { kind: "engine", message: error.message };
  return { kind: error instanceof SolverError ? "solver" : "other", message: messageOf(error) };
}

function errorOf(failure: Failure): Error {
  if (failure.kind === "input") return new InputError(failure.reason, failure);
  return new { engine: NoEngineError, solver: SolverError, other: Error }[failure.kind](failure.message);
}

/** Offers `own` to the other side of the port, and returns what that side offers. A MessagePort argument is moved. */
export function connect<Theirs>(port: Port, own: object): Remote<Theirs> {
  const waiting = new Map<number, { resolve(result: unknown): void; reject(error: Error): void }>();
  let calls = 0;

  const answer = async (id: number, call: string, given: unknown[]): Promise<void> => {
    try {
      const result = await (own as Record<string, (...given: unknown[]) => unknown>)[call](...given);
      port.postMessage({ id, result } satisfies Message, []);
    } catch (error) {
      port.postMessage({ id, failure: failureOf(error) } satisfies Message, []);
    }
  };
  port.addEventListener("message", ({ data }: { readonly data: Message }): void => {
    if ("call" in data) return void answer(data.id, data.call, data.given);
    if (data.failure) waiting.get(data.id)?.reject(errorOf(data.failure));
    else waiting.get(data.id)?.resolve(data.result);
    waiting.delete(data.id);
  });

  const ask = (call: string, given: unknown[]): Promise<unknown> =>
    new Promise((resolve, reject) => {
      const id = calls++;
      const ports = given.filter((each) => each instanceof MessagePort);
      port.postMessage({ id, call, given } satisfies Message, ports);
      waiting.set(id, { resolve, reject });
    });
  const asker =
    (call: string): unknown =>
    (...given: unknown[]) =>
      ask(call, given);
  return new Proxy({}, { get: (_, call: string) => asker(call) }) as Remote<Theirs>;
}
