/** What the finder's answer rests on. Without FCC data it says so first, with the way to get it. */
import type { VNode } from "preact";
import type { Channels } from "../engine/contracts";
import { loadNeighbors, packSource } from "../importing/pack";
import { hasFccData, isPractice } from "../importing/packFiles";
import { Button } from "../kit/basics";
import { embedded } from "../site";
import { WaysOnButtons } from "../starting/WaysOn";
import { isChoosing } from "../state/study";
import { dialog, lesson } from "../state/ui";

function WayOn(): VNode {
  if (!hasFccData.value) return <WaysOnButtons />;
  const canLoad = !packSource.value;
  return (
    <div>
      <Button onClick={canLoad ? loadNeighbors : () => (dialog.value = "import")}>
        {canLoad ? "Load the FCC licenses here" : "Get the FCC's data"}
      </Button>
    </div>
  );
}

export function ScopeNote({ found: { scope, scope_text } }: { found: Channels }): VNode | null {
  if (scope === "fcc" || isPractice.value) {
    return isChoosing.value ? null : <p class="hint">Tried {scope_text}.</p>;
  }
  return (
    <div class="warning stack tight" role="note">
      <p>
        <strong>
          {scope === "entered" ? "No FCC license data." : "The FCC data is incomplete."}
        </strong>{" "}
        {!isChoosing.value && `Channels are tried ${scope_text}. `}A channel that looks open may be
        taken.
      </p>
      {!embedded && !lesson.value && <WayOn />}
    </div>
  );
}
