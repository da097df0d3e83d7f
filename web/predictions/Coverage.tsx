/** The coverage tab: a station's predicted field on the map, and the path to any point. */
import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect, useLayoutEffect } from "preact/hooks";
import type { Point } from "../engine/contracts";
import { Button, Meter, Problem, Select } from "../kit/basics";
import { distance } from "../kit/format";
import { saveCoverage } from "../sharing/downloads";
import { usUnits } from "../state/settings";
import { proposedStations, stationsById, study } from "../state/study";
import { terrainSources } from "../state/terrain";
import { coverageOf, onMapClick, wantedPlace } from "../state/ui";
import { isSettled } from "../state/view";
import { useJob } from "../terrain/useJob";
import { Cautions, Method } from "./Method";
import { PathPlot } from "./PathPlot";
import { showAround, useShading } from "./shading";

const RADII_KM = [30, 60, 100];

function ClickedPath({ from }: { from: string }): VNode {
  useEffect(() => {
    onMapClick.value = (point: Point) => (wantedPlace.value = point);
    return () => {
      onMapClick.value = wantedPlace.value = null;
    };
  }, []);
  const to = wantedPlace.value;
  if (!to) return <p class="hint">Click the map for the path profile to any point.</p>;
  return <PathPlot from={from} to={to} name={to.map((degrees) => degrees.toFixed(4)).join(", ")} />;
}

export function Coverage(): VNode {
  const { id = "", variant, change } = coverageOf.value ?? {};
  const station = stationsById.value.get(id) ?? proposedStations.value[0];
  const [radius_km, after, stopped] = [useSignal(60), useSignal(true), useSignal(false)];
  const args =
    station && isSettled.value && !stopped.value
      ? { station: station.id, radius_km: radius_km.value }
      : null;
  const inputs = [station, study.value.itm, usUnits.value, terrainSources.value];
  const present = useJob("predictions.coverage", args, inputs);
  const changed = useJob(
    "predictions.coverage",
    args && variant && present.result ? { ...args, variant } : null,
    inputs,
  );
  const showsChange = variant !== undefined && after.value && present.result !== undefined;
  const { result, partial, progress, problem } = showsChange ? changed : present;
  const picture = result?.map ?? partial;
  useShading(picture);
  useLayoutEffect(() => {
    if (station) showAround(station.lat, station.lon, radius_km.value);
  }, [station?.id, radius_km.value]);
  if (!station) return <p class="hint">Add a proposed station first.</p>;
  const offered = [...new Set([station, ...proposedStations.value])];
  return (
    <div class="stack" data-coverage={result ? "done" : picture ? "partial" : "none"}>
      <div class="columns">
        <Select
          label="Coverage of"
          value={station.id}
          options={offered.map((one) => [one.id, one.id])}
          onChange={(chosen) => (coverageOf.value = { id: chosen })}
        />
        <Select
          label="Out to"
          value={String(radius_km.value)}
          options={RADII_KM.map((km) => [String(km), distance(km).replace(/\.\d/, "")])}
          onChange={(km) => (radius_km.value = Number(km))}
        />
      </div>
      {variant && (
        <div class="card stack tight">
          <p>{change}</p>
          <div class="buttons">
            {[false, true].map((which) => (
              <Button
                key={which}
                pressed={after.value === which}
                onClick={() => (after.value = which)}
              >
                {which ? "After" : "Before"}
              </Button>
            ))}
          </div>
        </div>
      )}
      <Problem text={problem} />
      {!result && !problem && (
        <div class="beside">
          {stopped.value ? (
            <p>Stopped.</p>
          ) : (
            <Meter {...(progress ?? { label: "Predicting the coverage", fraction: 0 })} />
          )}
          <Button kind="apart" onClick={() => (stopped.value = !stopped.value)}>
            {stopped.value ? "Start again" : "Stop"}
          </Button>
        </div>
      )}
      {present.result && (
        <p>
          {variant && <strong>Before: </strong>}
          {present.result.sentence}
        </p>
      )}
      {changed.result && (
        <p>
          <strong>After: </strong>
          {changed.result.sentence}
        </p>
      )}
      <ClickedPath from={station.id} />
      <Cautions warnings={result?.warnings ?? []} />
      <Method station={station.id} steps={result?.method} />
      {result && !showsChange && (
        <div class="buttons">
          <Button onClick={() => saveCoverage("kmz")}>Save as KMZ</Button>
          <Button onClick={() => saveCoverage("geotiff")}>Save as GeoTIFF</Button>
        </div>
      )}
      <p class="hint">
        Longley-Rice over bare ground, with no buildings or trees. It never changes a verdict.
      </p>
    </div>
  );
}
