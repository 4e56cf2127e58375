/** Parsed, JSON can take twenty times its length. So text from outside is measured first. */
import { demand } from "./check/rejection.js";

const [COMMA, BRACKET, BRACE, QUOTE] = [0x2c, 0x5b, 0x7b, 0x22];
/** Room for the longest number, its sign, a comma and a blank. */
const BYTES_PER_VALUE = 20;

export interface JsonLimits {
  /** Lists and objects. */
  readonly containers: number;
  /** Each comma and each string counts as one. */
  readonly values: number;
}

export function checkJsonSize(text: Uint8Array, limits: JsonLimits): void {
  if (text.length <= Math.min(limits.containers, limits.values)) return;
  const maxLength = BYTES_PER_VALUE * limits.values;
  demand(text.length <= maxLength, `it is longer than the limit of ${maxLength} bytes`);
  let [commas, quotes, containers] = [0, 0, 0];
  for (let at = 0; at < text.length; at++) {
    const byte = text[at];
    if (byte === COMMA) commas++;
    else if (byte === QUOTE) quotes++;
    else if (byte === BRACKET || byte === BRACE) containers++;
  }
  demand(containers <= limits.containers, `it has more than the limit of ${limits.containers} lists and objects`);
  demand(commas + quotes / 2 <= limits.values, `it has more than the limit of ${limits.values} values`);
}
