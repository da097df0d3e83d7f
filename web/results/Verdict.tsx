/** The verdict, which leads the page. It never shows as final what is not. */
import type { VNode } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { OpenChannels } from "../channels/OpenChannels";
import { engine } from "../engine/client";
import { Icon, Meter, Problem } from "../kit/basics";
import { planLead } from "../planning/request";
import { earlier } from "../state/storedVerdict";
import { isChoosing } from "../state/study";
import { packProgress, planning, tab, terrainProgress } from "../state/ui";
import { isOutdated, isSettled, view, viewError } from "../state/view";
import { WatchLead } from "../watching/Filings";
import { Caveats } from "./Caveats";
import { EngineStatus } from "./EngineStatus";

function markOnce(name: string): void {
  if (!performance.getEntriesByName(name).length) performance.mark(name);
}

export function Verdict(): VNode {
  const shown = engine.status.value.state === "ready" && !viewError.value ? view.value : null;
  const waiting = packProgress.value ?? terrainProgress.value;
  const outdated = isOutdated.value;
  const stored = view.value ? null : earlier.value;
  const said = shown ?? stored;
  const provisional = stored || shown?.provisional || (shown && !isSettled.value);
  useLayoutEffect(() => {
    if (said) markOnce("midband:shown");
    if (shown) markOnce("midband:verdict");
  });
  const failed = engine.status.value.state === "failed";
  const isPlanning = planning.value && (tab.value === "channels" || isChoosing.value);
  if (engine.status.value.state === "ready" && (tab.value === "watch" || isPlanning)) {
    const { title = "Planning the system", sentence = "", provisional } = planLead.value ?? {};
    return (
      <section class="verdict choosing" aria-label="Verdict">
        {tab.value === "watch" ? (
          <WatchLead />
        ) : (
          <div role="status">
            <h2>
              {title}
              {provisional && <span class="tag">provisional</span>}
            </h2>
            <p>{sentence}</p>
          </div>
        )}
        {shown && tab.value !== "watch" && <Caveats shown={shown} />}
      </section>
    );
  }
  if (shown && isChoosing.value) {
    return (
      <section
        class="verdict choosing"
        aria-label="Verdict"
        data-verdict={shown.verdict}
        data-settled={isSettled.value}
      >
        <OpenChannels />
        <Caveats shown={shown} />
      </section>
    );
  }
  return (
    <section
      class={`verdict ${said && !outdated ? said.verdict : "unknown"} ${provisional ? "provisional" : ""}`}
      aria-label="Verdict"
      data-verdict={shown?.verdict}
      data-settled={shown !== null && isSettled.value}
    >
      <div role="status" aria-busy={shown?.dragged}>
        {shown && outdated && !waiting && <Meter label="Checking the study" fraction={0} />}
        {said && !outdated && (
          <>
            <h2>
              <span class="verdict-icon">
                <Icon name={said.verdict} />
              </span>
              <span>
                {said.headline.replace(said.scope_text, "")}
                <small>{said.scope_text}</small>
              </span>
              {provisional && <span class="tag">{shown?.dragged ? "preview" : "provisional"}</span>}
            </h2>
            <p>{said.sentence}</p>
          </>
        )}
      </div>
      {!shown &&
        (viewError.value && !failed ? (
          <Problem text={`This study could not be checked: ${viewError.value}`} />
        ) : (
          <EngineStatus />
        ))}
      {shown && waiting && <Meter {...waiting} />}
      {shown && <Caveats shown={shown} />}
    </section>
  );
}
