/** Changes that would cure the study, each already checked, and the map of where it could go. */
import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import type { Remedy, RemedyKind } from "../engine/contracts";
import { Badge, Bullets, Button, Checkbox, Meter, Problem, Select } from "../kit/basics";
import { saveExport } from "../sharing/downloads";
import { readOnly } from "../site";
import { announce, showCoverage } from "../state/actions";
import { change, isChoosing, proposedStations, withStations } from "../state/study";
import { hasTerrain } from "../state/terrain";
import { siting, tab } from "../state/ui";
import { isSettled, view } from "../state/view";
import { useJob } from "../terrain/useJob";

const TITLES: Record<RemedyKind, string> = {
  channel: "Another channel",
  combination: "Two changes together",
  erp: "Power",
  height: "Antenna height",
  emission: "Emission",
  attenuation: "Directional antenna",
  move: "Move",
  letters: "Letters of concurrence",
};

function RemedyCard({ remedy }: { remedy: Remedy }): VNode {
  const { kind, sentence, stations, verdict, station_verdict, cost, letters } = remedy;
  const variant = stations.find(({ id }) => id === remedy.station);
  const reshapes = variant && !["channel", "emission", "letters"].includes(kind);
  const apply = (): void => {
    change(withStations(stations));
    announce(kind === "letters" ? "The letters are marked as obtained." : `Applied: ${sentence}`);
    tab.value = "results";
  };
  return (
    <li class="remedy">
      <strong>{TITLES[kind]}</strong>
      {station_verdict && <Badge verdict={station_verdict} />}
      <p>
        {sentence}
        {verdict !== station_verdict && " Another proposed station still needs attention."}
      </p>
      {letters.length > 1 && <Bullets kind="hint" items={letters} />}
      {cost && <p class="hint">{cost}</p>}
      <div class="buttons">
        <Button
          disabled={readOnly}
          label={kind === "letters" ? undefined : `Apply: ${sentence}`}
          onClick={apply}
        >
          {kind === "letters" ? "We have these letters" : "Apply"}
        </Button>
        {kind === "letters" && (
          <Button onClick={() => saveExport("letters")}>Draft the letters</Button>
        )}
        {reshapes && hasTerrain.value && (
          <Button
            kind="link"
            onClick={() => showCoverage({ id: variant.id, variant, change: sentence })}
          >
            Coverage before and after
          </Button>
        )}
      </div>
    </li>
  );
}

function WhereElse(): VNode {
  const [wanted, chosen] = [useSignal(false), useSignal("")];
  const proposed = proposedStations.value;
  const station = proposed.find(({ id }) => id === chosen.value) ?? proposed[0];
  const args = wanted.value && isSettled.value && station ? { station: station.id } : null;
  const { result, progress, problem: error } = useJob("remedies.siting", args);
  useEffect(() => {
    siting.value = result ?? null;
    return () => {
      siting.value = null;
    };
  }, [result]);
  return (
    <section class="card stack tight">
      <h3>Where could it go?</h3>
      <Checkbox checked={wanted.value} onChange={(checked) => (wanted.value = checked)}>
        Shade where {station?.id} would not pass on its channel
      </Checkbox>
      {proposed.length > 1 && (
        <Select
          label="Station"
          value={station?.id ?? ""}
          options={proposed.map(({ id }) => [id, id])}
          onChange={(id) => (chosen.value = id)}
        />
      )}
      {wanted.value && (
        <p class="hint">
          An approximation where terrain varies: it carries the station's present contours to each
          spot, and knows only the incumbents in this study. Drag the station there to check.
        </p>
      )}
      {wanted.value && !result && !error && (
        <Meter {...(progress ?? { label: "Mapping where it could go", fraction: 0 })} />
      )}
      <Problem text={error} />
    </section>
  );
}

export function Remedies(): VNode {
  const proposed = proposedStations.value;
  const args = proposed.length && isSettled.value ? {} : null;
  const { result, partial, progress, problem: error } = useJob("remedies.find", args);
  if (isChoosing.value) return <p class="hint">Choose a channel first, on the Channels tab.</p>;
  if (!proposed.length) return <p class="hint">Add a proposed station first.</p>;
  return (
    <div class="stack" data-remedies={result?.length}>
      <Problem text={error} />
      {!result && !error && (
        <Meter {...(progress ?? { label: "Looking for remedies", fraction: 0 })} />
      )}
      {result?.length === 0 && (
        <p>
          {view.value?.verdict === "pass"
            ? "The study passes, so there is nothing to cure."
            : view.value?.sentence}
        </p>
      )}
      {proposed.map(({ id }) => {
        const own = (result ?? partial)?.filter((remedy) => remedy.station === id) ?? [];
        const offered = own.filter((remedy) => remedy.stations.length);
        const hopeless = own.filter((remedy) => !remedy.stations.length);
        return (
          own.length > 0 && (
            <section key={id} class="stack tight">
              <h3>
                {offered.length
                  ? `Any one of these for ${id}, cheapest first. Each has been checked again.`
                  : `Nothing cures ${id} on this channel.`}
              </h3>
              {offered.length > 0 && (
                <ul class="rows" aria-label={`Remedies for ${id}`}>
                  {offered.map((remedy) => (
                    <RemedyCard key={remedy.sentence} remedy={remedy} />
                  ))}
                </ul>
              )}
              {hopeless.length > 0 && <h4>What will not help</h4>}
              <Bullets kind="hint" items={hopeless.map((remedy) => remedy.sentence)} />
            </section>
          )
        );
      })}
      <WhereElse />
    </div>
  );
}
