/** What stands between the verdict and the published data or the typed text, and the way out. */
import type { VNode } from "preact";
import type { View } from "../engine/contracts";
import { restoreLicenses, takeNewestData } from "../importing/licenseData";
import { hasPack } from "../importing/packFiles";
import { Button } from "../kit/basics";
import { readOnly } from "../site";
import { showStation } from "../state/actions";
import { hasItsData } from "../state/licenses";
import { discard, placeOf, type Refusal, refusals } from "../state/refusals";
import { work } from "../state/study";
import { selectedId, tab } from "../state/ui";

function Refused({ refusal }: { refusal: Refusal }): VNode {
  const { station, label } = refusal;
  const inView = station === null || (selectedId.value === station && tab.value === "stations");
  return (
    <div class="problem">
      {placeOf(refusal)} was refused. This answer leaves it out, and nothing can be exported.{" "}
      {!inView && (
        <>
          <Button kind="link" onClick={() => showStation(station)}>
            Correct it
          </Button>
          {" · "}
        </>
      )}
      <Button kind="link" onClick={() => discard(station, label)}>
        Discard it
      </Button>
    </div>
  );
}

export function Caveats({ shown: { superseded, altered } }: { shown: View }): VNode {
  const canTake = superseded && hasPack.value;
  const canRestore = altered.some((id) => Object.hasOwn(work.value.versions, id));
  return (
    <>
      {refusals.value.map((refusal) => (
        <Refused key={`${refusal.station} ${refusal.label}`} refusal={refusal} />
      ))}
      {!readOnly && hasItsData.value && altered.length > 0 && !canRestore && (
        <p class="hint">To restore the published licenses, import them again.</p>
      )}
      {!readOnly && hasItsData.value && (canTake || canRestore) && (
        <div class="buttons">
          {canTake && <Button onClick={takeNewestData}>Use the newer data</Button>}
          {canRestore && (
            <Button onClick={() => restoreLicenses(altered)}>Restore the published licenses</Button>
          )}
        </div>
      )}
    </>
  );
}
