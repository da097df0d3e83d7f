/** The results tab: what stands in the way, what to do next, and what was checked. */
import type { VNode } from "preact";
import type { View } from "../engine/contracts";
import { isExample } from "../importing/opening";
import { Button, Disclosure } from "../kit/basics";
import { counted } from "../kit/format";
import { saveExport } from "../sharing/downloads";
import { compact, embedded, readOnly } from "../site";
import { OwnLicenses } from "../starting/OwnLicenses";
import { showCoverage } from "../state/actions";
import { isChoosing, proposedStations, study } from "../state/study";
import { hasTerrain } from "../state/terrain";
import { dialog, tab } from "../state/ui";
import { isOutdated, view } from "../state/view";
import { BorderTerrain } from "./BorderTerrain";
import { Findings, Unchecked } from "./Findings";
import { Licenses } from "./Licenses";
import { Notices } from "./Notices";
import { Unlisted } from "./Unlisted";
import { Warnings } from "./Warnings";

function NextSteps({ shown: { verdict, rows } }: { shown: View }): VNode | null {
  if (readOnly || compact) return null;
  const canFile = (verdict === "pass" || verdict === "conditional") && !embedded;
  const canCure = verdict !== "pass" && rows.length > 0;
  if (!canFile && !canCure) return null;
  return (
    <div class="buttons">
      {canCure && (
        <Button kind="primary" onClick={() => (tab.value = "remedies")}>
          What would pass?
        </Button>
      )}
      {canCure && !canFile && (
        <Button onClick={() => (tab.value = "channels")}>Try every channel</Button>
      )}
      {canFile && (
        <Button kind={canCure ? "" : "primary"} onClick={() => saveExport("exhibit")}>
          Get the exhibit
        </Button>
      )}
      {canFile && <Button onClick={() => (dialog.value = "share")}>Send a link</Button>}
    </div>
  );
}

function Note(): VNode | null {
  const { note } = study.value;
  const hint = isExample.value && !readOnly ? " Drag the triangle, and the verdict follows." : "";
  return note && !compact ? <p class="hint">{note + hint}</p> : null;
}

export function Results(): VNode | null {
  const shown = view.value;
  if (!shown) return <Note />;
  if (isChoosing.value) {
    return (
      <div class="stack tight">
        <p>The proposal has no frequency yet, so there is nothing to check it against.</p>
        {!compact && (
          <div>
            <Button kind="primary" onClick={() => (tab.value = "channels")}>
              Choose a channel
            </Button>
          </div>
        )}
      </div>
    );
  }
  const distinct = [...new Map(shown.findings.map((one) => [one.sentence, one])).values()];
  const passes = distinct.filter(({ verdict }) => verdict === "pass");
  const troubles = distinct.filter(({ verdict }) => verdict !== "pass");
  const id = shown.chosen?.proposed ?? proposedStations.value[0]?.id;
  return (
    <div class={`stack ${isOutdated.value ? "outdated" : ""}`}>
      <Note />
      <OwnLicenses />
      {troubles.length > 0 && <Findings findings={troubles} />}
      {!compact && <BorderTerrain findings={troubles} />}
      {shown.licenses.length > 3 && <NextSteps shown={shown} />}
      {shown.rows.length > 0 && <Licenses shown={shown} />}
      {shown.licenses.length <= 3 && <NextSteps shown={shown} />}
      {!compact && <Notices shown={shown} />}
      {shown.verdict !== "fail" && <Unchecked unchecked={shown.unchecked} />}
      <Unlisted />
      <Warnings of={shown} />
      {passes.length > 0 && (
        <Disclosure title={`The proposal itself: ${counted(passes.length, "check")} passed`}>
          <Findings findings={passes} />
        </Disclosure>
      )}
      {id && !compact && hasTerrain.value && !isExample.value && (
        <div>
          <Button kind="link" onClick={() => showCoverage({ id })}>
            Show the coverage that the terrain gives
          </Button>
        </div>
      )}
    </div>
  );
}
