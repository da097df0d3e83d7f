/** The terrain from a station toward its neighbor, over the stretch that sets its HAAT. */
import type { VNode } from "preact";
import type { Point } from "../engine/contracts";
import { Meter } from "../kit/basics";
import { distanceUnit, height, heightUnit, inDistanceUnit, inHeightUnit } from "../kit/format";
import { LinePlot } from "../kit/plots";
import { stationsById } from "../state/study";
import { hasTerrain } from "../state/terrain";
import { isSettled } from "../state/view";
import { useJob } from "./useJob";

export function Profile({
  id,
  toward,
  azimuth,
}: {
  id: string;
  toward: string;
  azimuth: number;
}): VNode {
  const station = stationsById.value.get(id);
  const usable = hasTerrain.value && station?.terrain?.source !== undefined;
  const args = usable && isSettled.value ? { station: id, azimuth_deg: azimuth } : null;
  const { result, problem: error } = useJob("terrain.profile", args, [station]);
  if (!usable || error)
    return (
      <p class="hint">
        No profile from {id}: {error ?? "its contours do not use terrain that is loaded"}.
      </p>
    );
  if (!result) return <Meter label="Loading the profile" fraction={0} />;
  const shown = (points: Point[]): Point[] =>
    points.map(([km, m]) => [inDistanceUnit(km), inHeightUnit(m)]);
  const { points, antenna_amsl_m: antenna, haat_m, averaged_km } = result;
  return (
    <LinePlot
      title={`${id} toward ${toward} (${Math.round(azimuth)}°): HAAT ${height(haat_m)}`}
      xLabel={`Distance (${distanceUnit()})`}
      yLabel={`Above sea level (${heightUnit()})`}
      series={[
        { name: "Ground", style: "ground", points: shown(points) },
        {
          name: "Average terrain",
          style: "dashed",
          points: shown(averaged_km.map((km) => [km, antenna - haat_m])),
        },
        {
          name: "Antenna",
          style: "solid",
          points: shown([points[0] ?? [0, 0], [0, antenna], [averaged_km[1], antenna]]),
        },
      ]}
    />
  );
}
