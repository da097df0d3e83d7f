/** What the finder's answer rests on. Without FCC data it says so first, with the way to get it. */
import type { VNode } from "preact";
import type { Channels } from "../engine/contracts";
import { lacksLicenses, takeNewestData } from "../importing/licenseData";
import { hasPack, isPractice } from "../importing/packFiles";
import { Button } from "../kit/basics";
import { embedded } from "../site";
import { WaysOnButtons } from "../starting/WaysOn";
import { hasLicenseData, unsought } from "../state/licenses";
import { isChoosing } from "../state/study";
import { dialog, lesson } from "../state/ui";

function WayOn(): VNode {
  if (!hasPack.value) return <WaysOnButtons />;
  const canLoad = !hasLicenseData.value || lacksLicenses.value || unsought.value !== null;
  const load = unsought.value ? "Retry loading the licenses" : "Load the FCC licenses here";
  return (
    <div>
      <Button onClick={canLoad ? takeNewestData : () => (dialog.value = "import")}>
        {canLoad ? load : "Get the FCC's data"}
      </Button>
    </div>
  );
}

export function ScopeNote({ found }: { found: Channels }): VNode | null {
  const { scope, scope_text, altered } = found;
  if ((scope === "fcc" || isPractice.value) && !lacksLicenses.value) {
    return isChoosing.value ? null : <p class="hint">Tried {scope_text}.</p>;
  }
  const isAltered = altered.length > 0 && !lacksLicenses.value;
  const lack = scope === "entered" ? "No FCC license data." : "The FCC data is incomplete.";
  return (
    <div class="warning stack tight" role="note">
      <p>
        <strong>{isAltered ? "Some licenses are not as published." : lack}</strong>{" "}
        {!isChoosing.value && `Channels are tried ${scope_text}. `}A channel that looks open may be
        taken.
      </p>
      {!embedded && !lesson.value && !isAltered && <WayOn />}
    </div>
  );
}
