/** Longley-Rice for one site's flux at a border. */
import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { Meter, Problem } from "../kit/basics";
import { studiedBorders, terrainFluxPoints } from "../state/ui";
import { isSettled } from "../state/view";
import { useJob } from "../terrain/useJob";
import { Cautions, Method } from "./Method";

export function BorderStudy({ station }: { station: string }): VNode {
  const args = isSettled.value ? { station } : null;
  const job = useJob("predictions.border", args);
  const { result, progress, problem } = job;
  useEffect(() => {
    const others = studiedBorders.peek().filter((id) => id !== station);
    if (result || problem) studiedBorders.value = result ? [...others, station] : others;
    if (!result) return;
    terrainFluxPoints.value = [...terrainFluxPoints.peek(), result];
    return () => {
      terrainFluxPoints.value = terrainFluxPoints.peek().filter((one) => one !== result);
    };
  }, [result, problem]);
  if (problem) return <Problem text={problem} />;
  if (!result) return <Meter {...(progress ?? { label: "Studying the border", fraction: 0 })} />;
  return (
    <>
      {result.sentences.map((sentence) => (
        <p key={sentence}>{sentence}</p>
      ))}
      <Cautions warnings={result.warnings} />
      <Method station={station} steps={result.method} />
      <p class="hint">It goes into the exhibit.</p>
    </>
  );
}
