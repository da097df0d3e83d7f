/** A pattern file as it was read, before it is applied. */
import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { engine } from "../engine/client";
import type { Pattern } from "../engine/contracts";
import { Bullets, Button, Dialog, Select } from "../kit/basics";
import { PolarPlot } from "../kit/plots";
import { announce, editStation } from "../state/actions";
import { proposedStations, stationsById } from "../state/study";
import { synced } from "../state/sync";
import { patternToApply, report, selectedId } from "../state/ui";

export function PatternDialog({ pattern }: { pattern: Pattern }): VNode {
  const open = stationsById.value.get(selectedId.value ?? "");
  const ids = [
    ...new Set([...(open ? [open] : []), ...proposedStations.value].map(({ id }) => id)),
  ];
  const id = useSignal(ids[0] ?? "");
  const close = (): void => {
    patternToApply.value = null;
  };
  const apply = async (): Promise<void> => {
    close();
    await synced();
    const args = { antenna: pattern.antenna, station: id.peek() };
    const antenna = await engine.call("patterns.aimed", args);
    await editStation(id.peek(), { changes: { antenna } });
    const turn = antenna.azimuth_deg ? `, turned ${antenna.azimuth_deg}° to keep its aim` : "";
    announce(`${id.peek()} now uses the pattern in ${pattern.antenna.name}${turn}.`);
  };
  return (
    <Dialog title="Antenna pattern" onClose={close}>
      <div class="beside">
        <PolarPlot title="As read (dB)" values={pattern.gains_db} lowest={-30} />
        <div class="stack tight">
          <strong>{pattern.antenna.name}</strong>
          <p>{pattern.summary}</p>
          <p class="hint">
            It keeps any aim that the antenna has. You can turn it afterward, under Directional
            antenna.
          </p>
        </div>
      </div>
      <Bullets kind="callout" items={pattern.warning ? [pattern.warning] : []} />
      {ids.length > 1 && (
        <Select
          label="For"
          value={id.value}
          options={ids.map((one) => [one, one])}
          onChange={(one) => (id.value = one)}
        />
      )}
      {!ids.length && <p class="caution">Add the station that it is for, then open it again.</p>}
      <div class="buttons">
        <Button kind="primary" disabled={!ids.length} onClick={() => apply().catch(report)}>
          Apply to {id.value || "a station"}
        </Button>
        <Button onClick={close}>Cancel</Button>
      </div>
    </Dialog>
  );
}
