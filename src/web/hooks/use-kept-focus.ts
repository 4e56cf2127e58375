/** When a redraw takes away the control in focus, the browser would send the keyboard back to the top of the page. */
import { useEffect } from "preact/hooks";

/** The focus goes to the nearest thing that held the control and is still there, so Tab goes on from about that place. */
export function useKeptFocus(): void {
  useEffect(() => {
    let held: HTMLElement[] = [];
    const note = (event: FocusEvent): void => {
      held = event.composedPath().filter((each) => each instanceof HTMLElement);
    };
    const observer = new MutationObserver(() => {
      if (held[0]?.isConnected !== false || document.activeElement !== document.body) return;
      const nearest = held.find(({ isConnected }) => isConnected);
      const heir = nearest === document.body ? document.querySelector("main") : nearest;
      if (heir && !heir.hasAttribute("tabindex")) heir.tabIndex = -1;
      heir?.focus({ preventScroll: true });
    });
    observer.observe(document.body, { childList: true, subtree: true });
    addEventListener("focusin", note);
    return () => {
      observer.disconnect();
      removeEventListener("focusin", note);
    };
  }, []);
}
