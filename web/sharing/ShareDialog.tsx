/** The share link and the embed code. */
import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { engine } from "../engine/client";
import { Button, Checkbox, Dialog, Meter, Problem } from "../kit/basics";
import { messageOf, siteUrl } from "../site";
import { study } from "../state/study";
import { closeDialog } from "../state/ui";
import { saveStudyFile, settled } from "./downloads";
import { linkFragment, linkTo } from "./link";

function Copyable({ label, text, action }: { label: string; text: string; action: string }): VNode {
  const outcome = useSignal("");
  useEffect(() => {
    outcome.value = "";
  }, [text]);
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text);
      outcome.value = "Copied.";
    } catch {
      outcome.value = "This browser would not copy it. Select the text and copy it yourself.";
    }
  };
  return (
    <div class="stack tight">
      <textarea
        aria-label={label}
        readOnly
        rows={3}
        value={text}
        onFocus={(event) => event.currentTarget.select()}
      />
      <div class="buttons">
        <Button kind="primary" onClick={copy}>
          {action}
        </Button>
        <span role="status" class="hint">
          {outcome.value}
        </span>
      </div>
    </div>
  );
}

export function ShareDialog(): VNode {
  const fragment = useSignal<string | null | undefined>(undefined);
  const problem = useSignal<string | null>(null);
  const flags = useSignal<string[]>([]);
  useEffect(() => {
    settled()
      .then(linkFragment)
      .then(
        (found) => (fragment.value = found),
        (error) => (problem.value = messageOf(error)),
      );
  }, [study.value]);
  const figure = useSignal("");
  const [asFigure, readonly] = [flags.value.includes("figure"), flags.value.includes("readonly")];
  useEffect(() => {
    let isWanted = asFigure;
    figure.value = "";
    if (!isWanted) return;
    settled()
      .then(() => engine.call("exporting.figure", { site: siteUrl(""), readonly }))
      .then(
        (html) => (figure.value = isWanted ? html : figure.peek()),
        (error) => (problem.value = messageOf(error)),
      );
    return () => (isWanted = false);
  }, [study.value, asFigure, readonly]);
  const flag = (name: string, label: string): VNode => (
    <Checkbox
      checked={flags.value.includes(name)}
      onChange={(on) =>
        (flags.value = on ? [...flags.value, name] : flags.value.filter((other) => other !== name))
      }
    >
      {label}
    </Checkbox>
  );
  const source = fragment.value
    ? `study="${fragment.value.replace("study=", "")}"`
    : 'src="study.json"';
  const code = `<script src="${siteUrl("embed.js")}" defer></script>\n<midband-check ${[...flags.value, source].join(" ")}></midband-check>`;
  return (
    <Dialog title="Share or embed" onClose={closeDialog}>
      <Problem text={problem.value} />
      {fragment.value === undefined ? (
        !problem.value && <Meter label="Making the link" fraction={0} />
      ) : (
        <>
          <h3>Link</h3>
          {fragment.value ? (
            <>
              <p class="hint">
                The study is inside the link, after the #, which browsers never send to a server.
                Licenses from this site's data are loaded afresh when it is opened. Of a large
                import it holds only the neighbors that this verdict rests on; to hand over
                everything, send the file.
              </p>
              <Copyable label="Share link" text={linkTo(fragment.value)} action="Copy link" />
            </>
          ) : (
            <>
              <p>This proposal is too large for a link. Send it as a file instead.</p>
              <div>
                <Button kind="primary" onClick={saveStudyFile}>
                  Save to a file
                </Button>
              </div>
            </>
          )}
          <h3>In your own page</h3>
          {!fragment.value && (
            <p class="hint">Put the saved file beside your page as study.json.</p>
          )}
          <div class="buttons">
            {flag("readonly", "Read-only")}
            {!asFigure && flag("compact", "Compact")}
            {flag("figure", "A figure at once, live on a click")}
          </div>
          {asFigure && !figure.value ? (
            !problem.value && <Meter label="Drawing the figure" fraction={0} />
          ) : (
            <Copyable label="Embed code" text={figure.value || code} action="Copy embed code" />
          )}
        </>
      )}
    </Dialog>
  );
}
