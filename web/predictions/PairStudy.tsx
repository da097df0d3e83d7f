/** Longley-Rice for one pair: its path, and its interference study. */
import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { InputError } from "../engine/client";
import type { ChosenPair } from "../engine/contracts";
import { Bullets, Button, Disclosure, Meter, Problem } from "../kit/basics";
import { heightUnit } from "../kit/format";
import { saveExport } from "../sharing/downloads";
import { editStation } from "../state/actions";
import { stationsById } from "../state/study";
import { studiedPairs } from "../state/ui";
import { isSettled } from "../state/view";
import { Field } from "../stations/Field";
import { useJob } from "../terrain/useJob";
import { Cautions, Method } from "./Method";
import { PathPlot } from "./PathPlot";
import { useShading } from "./shading";

export function PairPath({ pair }: { pair: ChosenPair }): VNode | null {
  const to = stationsById.value.get(pair.incumbent);
  return to ? <PathPlot from={pair.proposed} to={[to.lat, to.lon]} name={to.id} /> : null;
}

export function PairStudy({ pair }: { pair: ChosenPair }): VNode {
  const args = isSettled.value ? { pair_key: pair.key } : null;
  const job = useJob("predictions.interference", args);
  const { result, progress, problem, error } = job;
  useShading(result?.map);
  const included = studiedPairs.value.includes(pair.key);
  const include = (wanted: boolean): void => {
    const others = studiedPairs.peek().filter((key) => key !== pair.key);
    studiedPairs.value = wanted ? [...others, pair.key] : others;
  };
  useEffect(() => {
    if (result || problem) include(result !== undefined);
  }, [result, problem]);
  if (error instanceof InputError && error.place.includes("antenna_agl_m")) {
    const id = error.reason.includes(` ${pair.incumbent}'s`) ? pair.incumbent : pair.proposed;
    return (
      <Field
        label={`${id}'s antenna above ground`}
        unit={heightUnit()}
        value=""
        hint="A terrain study cannot assume it. Its licensee can tell you."
        onCommit={(antenna_agl_m) => editStation(id, { typed: { antenna_agl_m } })}
      />
    );
  }
  if (problem) return <Problem text={problem} />;
  if (!result) return <Meter {...(progress ?? { label: "Studying the terrain", fraction: 0 })} />;
  return (
    <>
      {result.sentences.map((sentence) => (
        <p key={sentence}>{sentence}</p>
      ))}
      {result.mobiles && (
        <Disclosure title="Your mobiles into its base receiver">
          <p>{result.mobiles.sentence}</p>
          <Bullets kind="hint" items={result.mobiles.assumptions} />
        </Disclosure>
      )}
      <Cautions warnings={result.warnings} />
      <Method station={pair.proposed} steps={result.method} />
      <p class="hint">
        {included ? "It goes into the exhibit and the letters." : "It is left out of the exports."}{" "}
        <Button kind="link" onClick={() => include(!included)}>
          {included ? "Leave it out" : "Put it in"}
        </Button>
      </p>
      <div>
        <Button onClick={() => saveExport("letters")}>Draft the letter and waiver request</Button>
      </div>
    </>
  );
}
