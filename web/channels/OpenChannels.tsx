/** What leads the page while the proposal has no frequency: how many channels are open. */
import type { VNode } from "preact";
import { Meter } from "../kit/basics";
import { counted, watts } from "../kit/format";
import { proposedStations } from "../state/study";
import { answer, answerProgress, finderProblem, isAnswered, powersOf, presentErpW } from "./finder";

export function OpenChannels(): VNode {
  const shown = answer.value;
  const meter = <Meter {...answerProgress.value} />;
  if (finderProblem.value) return <p class="problem">{finderProblem.value}</p>;
  if (!shown) return meter;
  const { channels, scope_text } = shown.found;
  const open = channels.filter(({ verdict }) => verdict === "pass").length;
  const lower = channels.filter((row) => powersOf(shown, row)?.offered_erp_w).length;
  const alike = proposedStations.value.every(({ erp_w }) => erp_w === presentErpW.value);
  const power = alike ? `at ${watts(presentErpW.value)}` : "at these sites' powers";
  const final = isAnswered.value;
  let next = "Choose one to see its working and get the exhibit.";
  const [best] = channels;
  if (!open && !lower) next = `${best?.limited_by ? "Nearest to passing: " : ""}${best?.reason}`;
  return (
    <>
      <div role="status" aria-busy={!final} data-open={open}>
        <h2>
          <span>
            {open ? counted(open, "channel") : "No channel"} open {power}{" "}
            <small>{scope_text}</small>
          </span>
          {(!final || shown.found.provisional) && (
            <span class="tag">{shown.dragged ? "preview" : "provisional"}</span>
          )}
        </h2>
      </div>
      {!shown.dragged && (!final || shown.powers) ? (
        meter
      ) : (
        <p>
          {lower > 0 &&
            !shown.powers &&
            `${lower}${open ? " more" : ""} would pass at less power. `}
          {next}
        </p>
      )}
    </>
  );
}
