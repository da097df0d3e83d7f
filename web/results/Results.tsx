/** A row for each pair, worst first, and the findings about the proposal itself. */
import { batch, useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { Badge, Bullets, Button, Disclosure, useFirst } from "../kit/basics";
import { counted, distance, margin, mhz } from "../kit/format";
import { compact, readOnly } from "../site";
import { showStation } from "../state/actions";
import { proposedStations, study } from "../state/study";
import { fitRequests, selectedId, selectedPair, tab } from "../state/ui";
import { isOutdated, view } from "../state/view";
import { hasTerrain, retryTerrain } from "../terrain/survey";
import type { Finding, PairRow } from "../types";
import { Working } from "./Working";

const WARNINGS_IN_VIEW = 2;

const Findings = ({ findings }: { findings: Finding[] }): VNode => (
  <ul class="findings">
    {findings.map(({ verdict, sentence, paragraph, station }) => (
      <li key={`${station} ${sentence}`}>
        <Badge verdict={verdict} />
        <span>
          {sentence} {paragraph && <span class="cite">§ {paragraph}</span>}{" "}
          {verdict !== "pass" && station && !readOnly && (
            <Button kind="link" onClick={() => showStation(station)}>
              Edit {station}
            </Button>
          )}
        </span>
      </li>
    ))}
  </ul>
);

function Warnings({ warnings }: { warnings: string[] }): VNode | null {
  const failed = study.value.stations.some((station) => station.terrain?.error);
  if (!warnings.length && !failed) return null;
  const rest = warnings.slice(WARNINGS_IN_VIEW);
  return (
    <div class="stack tight">
      <Bullets kind="callout" items={warnings.slice(0, WARNINGS_IN_VIEW)} />
      {rest.length > 0 && (
        <Disclosure title={counted(rest.length, "more warning")}>
          <Bullets kind="callout" items={rest} />
        </Disclosure>
      )}
      {failed && hasTerrain.value && (
        <div>
          <Button onClick={retryTerrain}>Retry terrain</Button>
        </div>
      )}
    </div>
  );
}

function rowContent(row: PairRow, severalSites: boolean): VNode {
  const where = `${row.relation === "adjacent" ? "Adjacent" : "Co-channel"} ${mhz(row.incumbent_mhz)}, ${distance(row.distance_km)}`;
  return (
    <>
      <Badge verdict={row.verdict} />
      <strong>{row.incumbent}</strong>
      <span class="figure">{margin(row.margin_km)}</span>
      <span class="detail">{`${where}${severalSites ? ` from ${row.proposed} on ${mhz(row.proposed_mhz)}` : ""}: ${row.reason}`}</span>
    </>
  );
}

export function Results(): VNode | null {
  const shown = view.value;
  const [rows, more] = useFirst(shown?.rows ?? [], 25);
  const expanded = useSignal(false);
  if (!shown) return study.value.note ? <p class="hint">{study.value.note}</p> : null;
  const several = proposedStations.value.flatMap((station) => station.frequencies_mhz).length > 1;
  const chosen = shown.chosen;
  const choose = async (key: string): Promise<void> => {
    const again = key === chosen?.key;
    batch(() => {
      expanded.value = !(again && expanded.value);
      selectedId.value = null;
      selectedPair.value = key;
    });
    if (!again)
      await new Promise((resolve) => {
        const stop = view.subscribe((next) => next !== shown && resolve(stop()));
      });
    if (expanded.peek()) fitRequests.value++;
  };
  const passes = shown.findings.filter(({ verdict }) => verdict === "pass");
  const troubles = shown.findings.filter(({ verdict }) => verdict !== "pass");
  const listed = chosen && !rows.some(({ key }) => key === chosen.key) ? [chosen, ...rows] : rows;
  return (
    <div class={`stack ${isOutdated.value ? "outdated" : ""}`}>
      {study.value.note && !compact && <p class="hint">{study.value.note}</p>}
      {troubles.length > 0 && <Findings findings={troubles} />}
      {shown.rows.length > 0 && (
        <section class="stack tight">
          <div class="list-head">
            <h3>{counted(shown.rows.length, "pair")}, worst first</h3>
            <span>Margin</span>
          </div>
          <ul class="rows" aria-label="Pairs">
            {listed.map((row) => {
              const open = row.key === chosen?.key && expanded.value;
              return (
                <li key={row.key} class={row.key === chosen?.key ? "chosen" : undefined}>
                  <button
                    type="button"
                    class="row pair"
                    aria-expanded={open}
                    onClick={() => choose(row.key)}
                  >
                    {rowContent(row, several)}
                  </button>
                  {open && <Working pair={chosen} />}
                </li>
              );
            })}
          </ul>
          {more}
          {!expanded.value && (
            <p class="hint">Choose a pair to see its contours and its working.</p>
          )}
        </section>
      )}
      {shown.verdict !== "pass" && shown.rows.length > 0 && !readOnly && !compact && (
        <div class="buttons">
          <Button kind="primary" onClick={() => (tab.value = "remedies")}>
            What would pass?
          </Button>
          <Button onClick={() => (tab.value = "channels")}>Find another channel</Button>
        </div>
      )}
      <Warnings warnings={shown.warnings} />
      {passes.length > 0 && (
        <Disclosure title={`Power, region and pool: ${counted(passes.length, "check")} passed`}>
          <Findings findings={passes} />
        </Disclosure>
      )}
    </div>
  );
}
