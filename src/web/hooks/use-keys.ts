/** The keys of the whole page, and when the control in focus keeps one for itself. */
import { useWindowEvent } from "./use-window-event.js";

const FIELDS = "input:not([type=checkbox], [type=range]), main select";
/** To press the button of the place that one is at would only start it again. */
const PRESSED_BY_SPACE = "input[type=checkbox], button:not([aria-current=true]), a, summary";

/** The control that has the focus only because it was clicked. */
let clicked: Element | null = null;
addEventListener("pointerdown", ({ target }) => {
  clicked = (target as Element).closest("label")?.control ?? (target as Element).closest("button, select, summary");
});
addEventListener("focusin", ({ target }) => {
  if (target !== clicked) clicked = null;
});

function isForThePage({ target, key, altKey, ctrlKey, metaKey, defaultPrevented }: KeyboardEvent): boolean {
  const isIn = (selector: string): boolean => target instanceof Element && target.closest(selector) !== null;
  if (altKey || ctrlKey || metaKey || defaultPrevented) return false;
  // Presenters' remotes send these, wherever the focus is.
  if (key === "PageDown" || key === "PageUp") return true;
  if (isIn(FIELDS)) return false;
  return target === clicked || !(isIn("select") || (key === " " && isIn(PRESSED_BY_SPACE)));
}

/** `actions` are by the key's name. */
export function useKeys(actions: Partial<Record<string, (event: KeyboardEvent) => void>>): void {
  useWindowEvent("keydown", (event) => {
    const action = actions[event.key];
    if (!action || !isForThePage(event)) return;
    event.preventDefault();
    action(event);
  });
}
