/** The readers' messages name the command's flags. The page has controls in their place, or else leaves that advice out. */

const FLAG = /(?<![^ (])--(?:no-)?([a-z][a-z-]*)/g;
/** The user's own names and cells. */
const QUOTED = /"(?:[^"\\]|\\.)*"/g;
/** A flag in passing: alone in brackets, or at the end of a clause that also states a fact. */
const ASIDE = / \([^();]* --[a-z][^();]*\)|, (?:as with|and if)[^;]* --[a-z][^;]*/g;
const ADVICE = /(?:;|:(?= for | pass )) ((?:[^;()]* )?--[a-z](?:[^;()]|\(hidden\))*)(?<! )/g;
const CONDITION = /^(?:if|to) [^;]*?, (?=pass |give it )/;

/** Where a flag is the subject of a message, and not only its advice. */
const SUBJECTS: Readonly<Record<string, string>> = {
  table: "the chosen kind of table",
  columns: "the choice of columns",
  missing: "the number for “no way”",
  revisit: "passing through a stop again",
};

/** Applies `change` to the message, but not to what it quotes. */
export function outsideQuotes(message: string, change: (text: string) => string): string {
  const quotes: string[] = [];
  const masked = message.replace(QUOTED, (quote) => `"${quotes.push(quote) - 1}"`);
  return change(masked).replace(/"(\d+)"/g, (_, index) => quotes[index]);
}

export function flagsIn(message: string): string[] {
  return Array.from(message.replace(QUOTED, "").matchAll(FLAG), ([, flag]) => flag);
}

/** `remedies` say what to do in place of passing a flag. */
export function withoutFlags(message: string, remedies: Partial<Record<string, string>> = {}): string {
  const said = new Set<string>();
  const advise = (_: string, clause: string): string => {
    const remedy = remedies[flagsIn(clause).findLast((flag) => remedies[flag]) ?? ""];
    if (!remedy || said.has(remedy)) return "";
    said.add(remedy);
    // A flag confirms a guess, but a control is needed only to undo it.
    return `; ${CONDITION.exec(clause)?.[0].replace("that is right", "that is wrong") ?? ""}${remedy}`;
  };
  return outsideQuotes(message, (text) =>
    text
      .replace(ASIDE, "")
      .replace(ADVICE, advise)
      .replace(FLAG, (_, flag) => SUBJECTS[flag] ?? `the ${flag}`),
  );
}

export function asSentence(text: string): string {
  return `${text.charAt(0).toUpperCase()}${text.slice(1)}${/[.?!]$/.test(text) ? "" : "."}`;
}
