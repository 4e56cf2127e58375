/** A stream of bytes that can be looked at before it is taken. It holds only what has been asked for. */
export class ByteStream {
  /** The bytes that are held. */
  length = 0;
  /** The bytes that have been taken or dropped. */
  passed = 0;
  ended = false;
  private readonly chunks: Uint8Array[] = [];
  private readonly iterator: AsyncIterator<Uint8Array>;
  private pulling: Promise<boolean> | undefined;

  constructor(source: AsyncIterable<Uint8Array>) {
    this.iterator = source[Symbol.asyncIterator]();
  }

  /** Gets more bytes, unless the stream has ended. A caller may give up waiting, and ask again. */
  pull(): Promise<boolean> {
    this.pulling ??= this.iterator.next().then(({ done, value }) => {
      if (done) {
        this.ended = true;
        return false;
      }
      this.chunks.push(value);
      this.length += value.length;
      this.pulling = undefined;
      return true;
    });
    return this.pulling;
  }

  /** Whether that many bytes are held in the end. */
  async fill(length: number): Promise<boolean> {
    while (this.length < length) if (!(await this.pull())) return false;
    return true;
  }

  /** Among the bytes that are held; -1 if it is not there. */
  indexOf(byte: number, from: number): number {
    let start = 0;
    for (const chunk of this.chunks) {
      const at = chunk.indexOf(byte, Math.max(0, from - start));
      if (at >= 0) return start + at;
      start += chunk.length;
    }
    return -1;
  }

  /** A copy of the first bytes, at most so many. */
  peek(length: number): Uint8Array {
    const copy = new Uint8Array(Math.min(length, this.length));
    for (let k = 0, at = 0; at < copy.length; at += this.chunks[k++].length) {
      copy.set(this.chunks[k].subarray(0, copy.length - at), at);
    }
    return copy;
  }

  drop(length: number): void {
    let left = Math.min(length, this.length);
    this.length -= left;
    this.passed += left;
    let whole = 0;
    while (whole < this.chunks.length && this.chunks[whole].length <= left) left -= this.chunks[whole++].length;
    this.chunks.splice(0, whole);
    if (left > 0) this.chunks[0] = this.chunks[0].subarray(left);
  }

  take(length: number): Uint8Array {
    const bytes = this.peek(length);
    this.drop(length);
    return bytes;
  }

  async *rest(): AsyncGenerator<Uint8Array> {
    while (await this.fill(1)) yield this.take(this.length);
  }
}
