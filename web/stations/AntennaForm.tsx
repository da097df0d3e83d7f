/** A station's antenna: omnidirectional, a beam, or a pattern file. */
import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { engine } from "../engine/client";
import type { Antenna, Station } from "../engine/contracts";
import { previewPattern } from "../importing/opening";
import { Button, chooseFiles, Problem, Select } from "../kit/basics";
import { PolarPlot } from "../kit/plots";
import { messageOf } from "../site";
import { editStation, setFields } from "../state/actions";
import { reportUnlessInterrupted } from "../state/ui";
import { Field } from "./Field";

const FIRST_BEAM: Antenna = { azimuth_deg: 0, beamwidth_deg: 90, front_to_back_db: 20 };

export function AntennaForm({ station: { id, antenna } }: { station: Station }): VNode {
  const gains = useSignal<number[] | null>(null);
  const problem = useSignal<string | null>(null);
  useEffect(() => {
    if (antenna)
      engine
        .call("forms.antenna_gains", { antenna })
        .then((found) => (gains.value = found), reportUnlessInterrupted);
  }, [antenna]);
  const field = (
    name: "azimuth_deg" | "beamwidth_deg" | "front_to_back_db",
    label: string,
    unit: string,
  ): VNode => (
    <Field
      label={label}
      unit={unit}
      value={String(antenna?.[name] ?? 0)}
      onCommit={(text) =>
        editStation(id, (now) => ({ changes: { antenna: { ...now.antenna, [name]: text } } }))
      }
    />
  );
  const takePattern = ([file]: File[]): void => {
    problem.value = null;
    if (file) previewPattern(file).catch((error) => (problem.value = messageOf(error)));
  };
  const fromFile = antenna?.pattern_db !== undefined;
  const kinds: [string, string][] = [
    ["omni", "Omnidirectional"],
    ["beam", "Beamwidth and front-to-back ratio"],
  ];
  return (
    <>
      <Select
        label="Antenna"
        value={fromFile ? "file" : antenna ? "beam" : "omni"}
        options={fromFile ? [...kinds, ["file", antenna.name ?? "Pattern"]] : kinds}
        onChange={(kind) => setFields(id, { antenna: kind === "beam" ? FIRST_BEAM : null })}
      />
      <div>
        <Button onClick={() => chooseFiles(takePattern, false)}>Use a pattern file…</Button>
      </div>
      <p class="hint">
        MSI/Planet, TIA-804 .adf, EDX .pat, SPLAT! .az, Radio Mobile .ant, or two columns. The ERP
        is that of the main beam.
      </p>
      <Problem text={problem.value} />
      {antenna && (
        <div class="beside">
          {gains.value && <PolarPlot title="Pattern (dB)" values={gains.value} lowest={-30} />}
          <div class="stack tight">
            {field("azimuth_deg", fromFile ? "Rotation" : "Azimuth", "° from north")}
            {!fromFile && field("beamwidth_deg", "Beamwidth", "°")}
            {!fromFile && field("front_to_back_db", "Front-to-back ratio", "dB")}
          </div>
        </div>
      )}
    </>
  );
}
