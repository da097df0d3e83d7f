/** The path from a station to a point: ground, bulge, ray and Fresnel zone, and both fields. */
import type { VNode } from "preact";
import type { Point } from "../engine/contracts";
import { Bullets, Meter, Problem } from "../kit/basics";
import { distanceUnit, heightUnit, inDistanceUnit, inHeightUnit } from "../kit/format";
import { LinePlot } from "../kit/plots";
import { isSettled } from "../state/view";
import { useJob } from "../terrain/useJob";

export function PathPlot({ from, to, name }: { from: string; to: Point; name: string }): VNode {
  const args = isSettled.value ? { station: from, lat: to[0], lon: to[1] } : null;
  const { result, progress, problem } = useJob("predictions.path", args);
  if (problem) return <Problem text={problem} />;
  if (!result) return <Meter {...(progress ?? { label: "Tracing the path", fraction: 0 })} />;
  const series = (name: string, style: string, points: Point[]) => ({
    name,
    style,
    points: points.map(([km, m]): Point => [inDistanceUnit(km), inHeightUnit(m)]),
  });
  return (
    <>
      <LinePlot
        title={`${from} to ${name}`}
        xLabel={`Distance (${distanceUnit()})`}
        yLabel={`Height (${heightUnit()})`}
        series={[
          series("Ground", "ground", result.ground),
          series("Earth's bulge", "dotted", result.bulge),
          series("Ray", "solid", result.ray),
          series("First Fresnel zone", "dashed", result.fresnel),
        ]}
      />
      <p>{result.sentence}</p>
      <Bullets kind="callout" items={result.warnings} />
    </>
  );
}
