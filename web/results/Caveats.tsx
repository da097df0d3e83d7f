/** What stands between the verdict and the published data or the typed text, and the way out. */
import type { VNode } from "preact";
import type { View } from "../engine/contracts";
import { loadNeighbors, packSource, restoreLicenses } from "../importing/pack";
import { hasPack } from "../importing/packFiles";
import { Button } from "../kit/basics";
import { readOnly } from "../site";
import { showStation } from "../state/actions";
import { discard, placeOf, type Refusal, refusals } from "../state/refusals";
import { packProgress, selectedId, tab } from "../state/ui";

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
  const canLoad = hasPack.value && !readOnly && !packProgress.value;
  const published = packSource.value?.published ?? {};
  const canRestore = altered.some((id) => Object.hasOwn(published, id));
  return (
    <>
      {refusals.value.map((refusal) => (
        <Refused key={`${refusal.station} ${refusal.label}`} refusal={refusal} />
      ))}
      {canLoad && (superseded || canRestore) && (
        <div class="buttons">
          {superseded && <Button onClick={loadNeighbors}>Use the newer data</Button>}
          {canRestore && <Button onClick={restoreLicenses}>Restore the published licenses</Button>}
        </div>
      )}
    </>
  );
}
