/** Tells a word that was mistyped from another word. */

/** The least number of letters added, dropped, changed or swapped with the next that turn one word into the other. */
export function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const changed = rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]);
      row[j] = Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, changed, swapped ? rows[i - 2][j - 2] + 1 : Infinity);
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}

/** In a word this long, two slips still leave it unlike any other. */
const LONG_WORD = 8;

/** The one of `words` that this may be a misspelling of, in any letter case and with any punctuation. */
export function nearestWord(word: string, words: readonly string[]): string | undefined {
  const bare = (text: string): string => text.toLowerCase().replace(/[^\p{L}\d]/gu, "");
  const typed = bare(word);
  const slips = (each: string): number =>
    Math.abs(each.length - typed.length) > 2 ? Infinity : editDistance(typed, bare(each));
  return words
    .filter((each) => slips(each) <= (each.length < LONG_WORD ? 1 : 2))
    .sort((a, b) => slips(a) - slips(b))[0];
}
