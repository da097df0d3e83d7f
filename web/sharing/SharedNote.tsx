/** Says that the open study came from a link, and whether its verdict has changed since. */
import type { VNode } from "preact";
import type { Verdict } from "../engine/contracts";
import { awaitsPack } from "../importing/licenseData";
import { keepOpenStudy, openOwnStudy } from "../importing/opening";
import { hasPack } from "../importing/packFiles";
import { Button } from "../kit/basics";
import { spokenDate, VERDICT_LABELS } from "../kit/format";
import { embedded } from "../site";
import { canUndo } from "../state/study";
import { isSettled, view } from "../state/view";
import { sharedLink } from "./link";

function Since(): VNode | null {
  const [link, now] = [sharedLink.value, view.value?.verdict];
  if (!link?.verdict || !now || !isSettled.value || canUndo.value) return null;
  const then = link.data_date ? `, with the data of ${spokenDate(link.data_date)}` : "";
  if (awaitsPack.value) {
    return (
      <p class="caution changed" role="status">
        <strong>
          This link needs license data{" "}
          {hasPack.value ? "that did not load" : "that this site does not have"}.
        </strong>{" "}
        It was “{VERDICT_LABELS[link.verdict as Verdict]}” when it was shared{then}.{" "}
        {!hasPack.value &&
          "Open it on the site that made it, ask for the study as a file, or import the FCC's data."}
      </p>
    );
  }
  if (link.verdict === now) {
    return embedded ? null : (
      <p class="hint">Its verdict is the same as when it was shared{then}.</p>
    );
  }
  return (
    <p class="caution changed" role="status">
      <strong>The verdict has changed.</strong> It was “{VERDICT_LABELS[link.verdict as Verdict]}”
      when this was shared{then}, and is now “{VERDICT_LABELS[now]}”.
    </p>
  );
}

export const SharedNote = (): VNode =>
  embedded ? (
    <Since />
  ) : (
    <div class="lesson stack tight">
      <p>This study came from a link. It is not saved, and your own study is untouched.</p>
      <Since />
      <div class="buttons">
        <Button kind="primary" onClick={keepOpenStudy}>
          Keep a copy
        </Button>
        <Button onClick={openOwnStudy}>Back to my study</Button>
      </div>
    </div>
  );
