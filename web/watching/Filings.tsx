/** The Filings tab: what others have applied for, or been granted, near one license. */
import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import type { Filing, Watch } from "../engine/contracts";
import { openOwnStudy } from "../importing/opening";
import { Badge, Button, Input, Meter, Problem } from "../kit/basics";
import { counted, distance, mhz, spokenDate } from "../kit/format";
import { Warnings } from "../results/Warnings";
import { WaysOn } from "../starting/WaysOn";
import { lesson, tab, watched } from "../state/ui";
import { forget, newsOf, type Remembered, remembered } from "./remembered";
import {
  chosenKey,
  found,
  lacksData,
  showFiling,
  startWatching,
  watchProblem,
  watchProgress,
} from "./watch";

function Form(): VNode {
  const [sign, since] = [useSignal(""), useSignal("")];
  useEffect(() => {
    [sign.value, since.value] = [watched.value ?? "", found.value?.since ?? since.peek()];
  }, [watched.value, found.value]);
  const send = (event: Event): void => {
    event.preventDefault();
    const isSame = sign.value.trim().toUpperCase() === found.value?.call_sign;
    startWatching(sign.value, since.value || (isSame ? "" : undefined));
  };
  return (
    <form class="stack tight" onSubmit={send}>
      <div class="columns">
        <Input label="Call sign to watch" text={sign} placeholder="DEMO001 to practice" />
        <Input label="Also grants since" text={since} placeholder="year-month-day" />
      </div>
      <div class="buttons">
        <button type="submit" class={`button ${found.value ? "" : "primary"}`}>
          Look for filings
        </button>
        {remembered.value.map(({ call_sign }) =>
          call_sign === watched.value ? (
            <Button key={call_sign} kind="link" onClick={() => forget(call_sign)}>
              Stop watching {call_sign}
            </Button>
          ) : (
            <Button key={call_sign} onClick={() => startWatching(call_sign)}>
              {call_sign}
            </Button>
          ),
        )}
      </div>
    </form>
  );
}

function about({
  status,
  call_sign,
  received,
  granted,
  frequencies_mhz,
  distance_km,
}: Filing): string {
  const what = status === "pending" ? "Application" : `Granted ${granted && spokenDate(granted)}`;
  const parts = [
    what.trim(),
    received && `received ${spokenDate(received)}`,
    call_sign,
    frequencies_mhz.length > 0 && `${frequencies_mhz.map(mhz).join(", ")} MHz`,
    distance_km !== null && `${distance(distance_km)} away`,
  ];
  return parts.filter(Boolean).join(", ");
}

function Row({ filing, watch }: { filing: Filing; watch: Watch & { before?: Remembered } }): VNode {
  const [isChosen, news] = [filing.key === chosenKey.value, newsOf(filing, watch.before)];
  return (
    <li class={isChosen ? "chosen" : undefined}>
      <button
        type="button"
        class="row pair"
        aria-expanded={isChosen}
        onClick={() => showFiling(filing, watch)}
      >
        <Badge verdict={filing.verdict} />
        <span class="name">
          <strong>{filing.file_number}</strong> {filing.licensee}
        </span>
        <span>{news && <span class="tag">{news}</span>}</span>
        <span class="detail">{about(filing)}</span>
      </button>
      {isChosen && (
        <div class="inner stack tight">
          <p>{filing.sentence}</p>
          <p>{filing.advice}</p>
          {filing.study && (
            <div>
              <Button kind="link" onClick={() => (tab.value = "results")}>
                See the working
              </Button>
            </div>
          )}
        </div>
      )}
    </li>
  );
}

/** What leads the page while this tab is open. */
export function WatchLead(): VNode {
  const watch = found.value;
  if (watchProgress.value) return <Meter {...watchProgress.value} />;
  if (watchProblem.value) return <p>No all-clear: the filings could not be looked for.</p>;
  if (!watch) return <p>Give your call sign, to see what others have filed near your channels.</p>;
  const { before, filings } = watch;
  const fresh = filings.filter((filing) => newsOf(filing, before)).length;
  const gone = Object.keys(before?.seen ?? {}).filter((key) => filings.every((f) => f.key !== key));
  return (
    <div role="status" data-filings={filings.length}>
      <h2>
        <span>
          {watch.headline} <small>{watch.scope_text}</small>
        </span>
        {watch.provisional && <span class="tag">provisional</span>}
      </h2>
      {before && (
        <p>
          Since your last look, on {spokenDate(before.visited)}:{" "}
          {fresh
            ? `${counted(fresh, "filing")} new or changed.`
            : `nothing new${watch.could_look ? "" : " in what could be looked at"}.`}
          {gone.length > 0 && ` No longer listed: ${gone.join(", ")}.`}
        </p>
      )}
    </div>
  );
}

export function Filings(): VNode {
  const watch = found.value;
  return (
    <div class="stack">
      <Problem text={watchProblem.value} />
      {lacksData.value && <WaysOn sought={watched.value ?? ""} />}
      {watch && watch.filings.length > 0 && (
        <ul class="rows" aria-label="Filings">
          {watch.filings.map((filing) => (
            <Row key={filing.key} filing={filing} watch={watch} />
          ))}
        </ul>
      )}
      {watch && <Warnings of={watch} />}
      {!lesson.value && <Form />}
      {!lesson.value && (
        <div>
          <Button kind="link" onClick={openOwnStudy}>
            ← Back to my own study
          </Button>
        </div>
      )}
    </div>
  );
}
