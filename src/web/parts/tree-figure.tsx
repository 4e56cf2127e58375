/** The search tree that some steps have grown, with its legend. */
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { drawTree, FATES, MAX_DRAWN_NODES, type TreeNode, treeOf } from "../../drawing/tree-plot.js";
import type { Step } from "../../narration/story.js";
import { plural, type Wording } from "../../narration/wording.js";
import { useToggle } from "../hooks/use-bookmark.js";
import { Figure } from "./figure.js";

interface Props {
  readonly steps: readonly Step[];
  readonly chosen: number;
  readonly words: Wording;
  /** Gets the last step about the subproblem that was picked. */
  onPick(step: number): void;
}

const CROWDED_NODES = 35;

export function TreeFigure({ steps, chosen, words, onPick }: Props): JSX.Element {
  const nodes = useMemo(() => treeOf(steps), [steps]);
  const [enlarged, setEnlarged] = useToggle("enlarge");
  const fates = new Set<string>([...nodes.values()].map(({ fate }) => fate));
  return (
    <Figure
      name="tree"
      title="The search tree"
      draw={(canvas) => drawTree(nodes.get(0) as TreeNode, chosen, canvas, words, enlarged)}
      onPick={(id) => onPick(nodes.get(id)?.step ?? 0)}
    >
      <ul class="legend">
        <li class="size">
          <b>{plural(nodes.size, "subproblem")}</b>
          {nodes.size > MAX_DRAWN_NODES && `, ${MAX_DRAWN_NODES} drawn`}
        </li>
        {Object.entries(FATES)
          .filter(([fate, { sign }]) => sign && fates.has(fate))
          .map(([fate, { sign, colour, meaning }]) => (
            <li key={fate}>
              <b style={{ color: `var(--${colour})` }}>{sign}</b> {meaning}
            </li>
          ))}
      </ul>
      {nodes.size > CROWDED_NODES && (
        <button type="button" class="quiet" aria-pressed={enlarged} onClick={() => setEnlarged(!enlarged)}>
          Enlarge
        </button>
      )}
    </Figure>
  );
}
