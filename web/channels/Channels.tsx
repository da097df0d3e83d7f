/** The channel finder's tab: the band chart, the ranked list, and what narrows them. */
import { type Signal, signal } from "@preact/signals";
import type { VNode } from "preact";
import { useLayoutEffect, useMemo } from "preact/hooks";
import type { ChannelRow } from "../engine/contracts";
import { Badge, Button, Meter, Problem, Select, useFirst } from "../kit/basics";
import { counted, mhz } from "../kit/format";
import { Planner } from "../planning/Planner";
import { Unlisted } from "../results/Unlisted";
import { Warnings } from "../results/Warnings";
import { saveChannels } from "../sharing/downloads";
import { readOnly } from "../site";
import { OwnLicenses } from "../starting/OwnLicenses";
import { adoptFrequencies } from "../state/actions";
import { isChoosing, proposedStations } from "../state/study";
import { planning, report } from "../state/ui";
import { reference } from "../state/view";
import { BandChart } from "./BandChart";
import { FinderNotes } from "./FinderNotes";
import {
  type Answer,
  answer,
  answerProgress,
  channels,
  finderProblem,
  isAnswered,
  powersOf,
} from "./finder";
import { ScopeNote } from "./ScopeNote";
import { limitWords, powerWords, verdictWords } from "./words";

const MARK = "midband:channels";
const [pool, width] = [signal("usable"), signal("")];

/** A channel that does not pass as things stand is taken at the power at which it does. */
function adopt(shown: Answer, row: ChannelRow): void {
  adoptFrequencies(proposedStations.peek(), [row.mhz], powersOf(shown, row)).catch(report);
}

function Ranking({ shown }: { shown: Answer }): VNode {
  const all = shown.found.channels;
  const rows = useMemo(
    () =>
      all.filter(
        (row) =>
          (pool.value === "usable" ? row.usable : !pool.value || row.pool === pool.value) &&
          (!width.value || row.interstitial === (width.value === "narrow")),
      ),
    [all, pool.value, width.value],
  );
  const [first, more] = useFirst(rows, 12);
  const current = proposedStations.value.flatMap((site) => site.frequencies_mhz);
  const final = isAnswered.value;
  useLayoutEffect(() => {
    if (final && !performance.getEntriesByName(MARK).length) performance.mark(MARK);
  });
  return (
    <div
      class={`stack ${final || shown.dragged ? "" : "outdated"}`}
      data-powers={final && !shown.powers}
      data-pending={shown.powers !== null}
    >
      <BandChart answer={shown} rows={rows} current={current} adopt={(row) => adopt(shown, row)} />
      <FinderNotes found={shown.found} />
      <Filters />
      <p>
        <Button kind="link" onClick={() => (planning.value = true)}>
          Several channels or sites? Plan the system
        </Button>
      </p>
      <section class="stack tight">
        <div class="list-head">
          <h3>{counted(rows.length, "channel")}, best first. Choose one.</h3>
          <span>Most power</span>
        </div>
        <ul class="rows" aria-label="Channels">
          {first.map((row) => (
            <li key={row.channel} class={current.includes(row.mhz) ? "chosen" : undefined}>
              <button
                type="button"
                class="row pair"
                disabled={readOnly || !final}
                onClick={() => adopt(shown, row)}
              >
                {row.verdict === "pass" && !row.pool_checked ? (
                  <span class="badge unchecked">Clear</span>
                ) : (
                  <Badge verdict={row.verdict} />
                )}
                <strong>{`${mhz(row.mhz)} (${row.channel})`}</strong>
                <span class={powersOf(shown, row)?.max_erp_w ? "figure" : "hint"}>
                  {powerWords(shown, row)}
                </span>
                <span class="detail">{`${verdictWords(row)} ${limitWords(shown, row)}`}</span>
              </button>
            </li>
          ))}
        </ul>
        {more}
      </section>
      <Unlisted />
      <Warnings of={shown.found} />
      <div>
        <Button onClick={() => saveChannels(channels)}>Export the list as CSV</Button>
      </div>
    </div>
  );
}

function Filters(): VNode {
  const filter = (label: string, value: Signal<string>, options: [string, string][]): VNode => (
    <Select
      label={label}
      value={value.value}
      options={options}
      onChange={(chosen) => (value.value = chosen)}
    />
  );
  const pools = Object.entries(reference.value?.pools ?? {}).filter(([key]) => key !== "npspac");
  return (
    <div class="columns">
      {filter("Pool", pool, [["usable", "Allowed"], ["", "Every pool"], ...pools])}
      {filter("Width", width, [
        ["", "Any"],
        ["narrow", "12.5 kHz"],
        ["wide", "25 kHz"],
      ])}
    </div>
  );
}

export function Channels(): VNode {
  if (!proposedStations.value.length) {
    return (
      <p class="hint">Add a proposed station, and every Mid-Band channel will be tried there.</p>
    );
  }
  if (planning.value) return <Planner />;
  const shown = answer.value;
  const working = !isAnswered.value && !shown?.dragged && !finderProblem.value;
  return (
    <div class="stack">
      {shown && <ScopeNote found={shown.found} />}
      <OwnLicenses />
      <Problem text={finderProblem.value} />
      {working && !isChoosing.value && <Meter {...answerProgress.value} />}
      {shown && <Ranking shown={shown} />}
    </div>
  );
}
