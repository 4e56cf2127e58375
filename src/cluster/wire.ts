/**
 * Any plain data as JSON text, with typed arrays and infinities. Most of a message would be cuts, so each crosses a
 * line once, without its table of coefficients, and is referred to by its key from then on.
 */
import type { Inequality } from "../cuts/inequality.js";
import { bytesOfDefinition, type CutBuilder, CutCache, type CutDefinition, definitionOf } from "./cut-definitions.js";

const TYPED_ARRAYS: ReadonlyMap<unknown, new (buffer: ArrayBuffer) => ArrayBufferView> = new Map(
  [Int8Array, Uint8Array, Int16Array, Uint16Array, Int32Array, Uint32Array, Float32Array, Float64Array].map((type) => [
    type.name,
    type,
  ]),
);
/** Past this many cuts, or this many bytes of their definitions, both ends of a line forget them and start again. */
const REMEMBERED = { cuts: 20_000, bytes: 64 * 2 ** 20 } as const;

/** The cuts that have crossed a line. Both ends add the same ones, and so forget at the same message. */
class Crossed {
  readonly byKey = new Map<unknown, CutDefinition>();
  private bytes = 0;

  /** `kept` may be the same cut with other sets, such as a handle's complement, so it is `sent` that counts. */
  add(sent: CutDefinition, kept: CutDefinition = sent): void {
    this.byKey.set(sent.key, kept);
    this.bytes += bytesOfDefinition(sent);
  }

  beginMessage(): void {
    if (this.byKey.size <= REMEMBERED.cuts && this.bytes <= REMEMBERED.bytes) return;
    this.byKey.clear();
    this.bytes = 0;
  }
}

function isInequality(value: object): value is Inequality {
  return "shape" in value && "members" in value && "key" in value;
}

/** True of most values in a message: JSON holds them as they are. */
function isPlain(value: unknown): boolean {
  return typeof value === "number" ? Number.isFinite(value) : typeof value !== "object" || value === null;
}

/** In place. */
function replaceValues(holder: object, replace: (value: unknown) => unknown): object {
  if (Array.isArray(holder)) {
    for (let k = 0; k < holder.length; k++) if (!isPlain(holder[k])) holder[k] = replace(holder[k]);
    return holder;
  }
  const record = holder as Record<string, unknown>;
  for (const name of Object.keys(record)) if (!isPlain(record[name])) record[name] = replace(record[name]);
  return record;
}

/** The sending end of a line. One `Decoder` must read all of its texts, in order. */
export class Encoder {
  private readonly sent = new Crossed();

  /** `onNewCut` hears of each cut that is written in full. */
  constructor(private readonly onNewCut?: (cut: Inequality) => void) {}

  hasSent({ key }: Inequality): boolean {
    return this.sent.byKey.has(key);
  }

  encode(message: unknown): string {
    this.sent.beginMessage();
    return JSON.stringify(this.pack(message));
  }

  private readonly pack = (value: unknown): unknown => {
    if (typeof value === "number") return Number.isFinite(value) ? value : { $: "number", is: String(value) };
    if (typeof value !== "object" || value === null) return value;
    if (Array.isArray(value)) return value.every(isPlain) ? value : replaceValues([...value], this.pack);
    if (isInequality(value)) return this.packCut(value);
    const type = value.constructor.name;
    if (ArrayBuffer.isView(value) && TYPED_ARRAYS.has(type)) {
      return { $: type, is: Buffer.from(value.buffer, value.byteOffset, value.byteLength).toString("base64") };
    }
    if (type !== "Object") throw new Error(`a ${type} is not plain data, and cannot go through the queue`);
    return replaceValues({ ...value }, this.pack);
  };

  private packCut(inequality: Inequality): unknown {
    const { key } = inequality;
    if (this.sent.byKey.has(key)) return { $: "cut", is: key };
    const definition = definitionOf(inequality);
    this.sent.add(definition);
    this.onNewCut?.(inequality);
    return { $: "new cut", is: this.pack(definition) };
  }
}

/** The receiving end of a line. It makes nothing but data, and throws at text that no `Encoder` wrote. */
export class Decoder {
  private readonly received = new Crossed();

  /** `builder` is asked at every mention of a cut, so that a line holds no table. With shared memory, a typed array is not copied for each thread that is given it. */
  constructor(
    private readonly builder: CutBuilder = new CutCache(),
    private readonly Memory: new (length: number) => ArrayBufferLike = ArrayBuffer,
  ) {}

  hasReceived({ key }: Inequality): boolean {
    return this.received.byKey.has(key);
  }

  decode(text: string): unknown {
    this.received.beginMessage();
    this.builder.beginMessage();
    return this.unpack(JSON.parse(text));
  }

  private readonly unpack = (value: unknown): unknown => {
    if (typeof value !== "object" || value === null) return value;
    if (!("$" in value && "is" in value)) return replaceValues(value, this.unpack);
    const { $: tag, is: content } = value;
    if (tag === "number") return Number(content);
    if (tag === "new cut") {
      const definition = this.unpack(content) as CutDefinition;
      const cut = this.builder.build(definition);
      this.received.add(definition, definitionOf(cut));
      return cut;
    }
    const known = tag === "cut" && this.received.byKey.get(content);
    if (known) return this.builder.build(known);
    const TypedArray = TYPED_ARRAYS.get(tag);
    if (!TypedArray || typeof content !== "string") throw new Error("it refers to something that was never sent");
    // A copy, since a Buffer may lie unaligned in a pool.
    const bytes = Buffer.from(content, "base64");
    const memory = new this.Memory(bytes.length);
    new Uint8Array(memory).set(bytes);
    return new TypedArray(memory as ArrayBuffer);
  };
}
