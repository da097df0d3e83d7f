/** The verdict, which leads the page. It never shows as final what is not. */
import type { VNode } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { OpenChannels } from "../channels/OpenChannels";
import { engine } from "../engine/client";
import { Icon, Meter, Problem } from "../kit/basics";
import { refusals } from "../state/refusals";
import { isChoosing } from "../state/study";
import { packProgress, terrainProgress } from "../state/ui";
import { isOutdated, isSettled, view, viewError } from "../state/view";
import { Caveats } from "./Caveats";
import { EngineStatus } from "./EngineStatus";

const MARK = "midband:verdict";

export function Verdict(): VNode {
  const shown = engine.status.value.state === "ready" && !viewError.value ? view.value : null;
  const waiting = packProgress.value ?? terrainProgress.value;
  const outdated = isOutdated.value;
  const provisional = waiting !== null || shown?.dragged || refusals.value.length > 0;
  useLayoutEffect(() => {
    if (shown && !performance.getEntriesByName(MARK).length) performance.mark(MARK);
  });
  const failed = engine.status.value.state === "failed";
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
      class={`verdict ${shown && !outdated ? shown.verdict : "unknown"} ${provisional ? "provisional" : ""}`}
      aria-label="Verdict"
      data-verdict={shown?.verdict}
      data-settled={shown !== null && isSettled.value}
    >
      <div role="status" aria-busy={shown?.dragged}>
        {shown && outdated && !waiting && <Meter label="Checking the study" fraction={0} />}
        {shown && !outdated && (
          <>
            <h2>
              <span class="verdict-icon">
                <Icon name={shown.verdict} />
              </span>
              <span>
                {shown.headline.replace(shown.scope_text, "")}
                <small>{shown.scope_text}</small>
              </span>
              {provisional && <span class="tag">{shown.dragged ? "preview" : "provisional"}</span>}
            </h2>
            <p>{shown.sentence}</p>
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
