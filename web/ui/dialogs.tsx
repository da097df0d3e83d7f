/** The small dialogs: settings, the study's details, stored studies, and sharing. */
import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { engine } from "../engine/client";
import { counted } from "../format";
import { saveStudyFile } from "../services/downloads";
import { openFiles, openRecord } from "../services/opening";
import { deleteRecord, recentRecords, type StudyRecord, slot } from "../services/storage";
import { retryTerrain } from "../services/terrain";
import { urlProblem } from "../services/tiles";
import { config, messageOf, siteUrl } from "../site";
import { BASE_MAPS, changeSettings, type Settings, settings } from "../state/settings";
import { change, study } from "../state/study";
import { dialog } from "../state/ui";
import { synced } from "../state/view";
import { Button, Checkbox, chooseFiles, Dialog, Meter, Problem, Select } from "./basics";
import { Field } from "./Field";

export function closeDialog(): void {
  dialog.value = null;
}

export function SettingsDialog(): VNode {
  const { us, baseMap, terrainTiles, terrainUrl } = settings.value;
  const setUrl = (text: string): void => {
    const problem = text.trim() && urlProblem(text.trim());
    if (problem) throw new Error(problem);
    changeSettings({ terrainUrl: text.trim() });
    retryTerrain();
  };
  return (
    <Dialog title="Settings" onClose={closeDialog}>
      <div class="columns">
        <Select
          label="Units"
          value={us ? "us" : "metric"}
          options={[
            ["metric", "Metres and km"],
            ["us", "Feet and miles"],
          ]}
          onChange={(value) => changeSettings({ us: value === "us" })}
        />
        <Select
          label="Base map"
          value={baseMap}
          options={Object.entries(BASE_MAPS)}
          onChange={(value) => changeSettings({ baseMap: value as Settings["baseMap"] })}
        />
      </div>
      <Checkbox
        checked={terrainTiles}
        onChange={(checked) => changeSettings({ terrainTiles: checked })}
      >
        Download terrain tiles
      </Checkbox>
      <p class="hint">
        Requests for terrain and base map tiles tell their servers which area you are studying. With
        terrain tiles off and the base map on “Outlines only”, nothing leaves this site.
      </p>
      <Field
        label="Terrain tile address"
        value={terrainUrl}
        placeholder={config.terrainUrls[0]}
        onCommit={setUrl}
        hint="Terrarium PNG tiles at zoom 10. Leave it empty for this site's choice."
      />
      <div>
        <Button onClick={() => chooseFiles((files) => openFiles(files).then(closeDialog))}>
          Use elevation files…
        </Button>
      </div>
      <p class="hint">
        SRTM .hgt, .hgt.zip, or GeoTIFF in latitude and longitude. You can also drop them on the
        page.
      </p>
    </Dialog>
  );
}

export function DetailsDialog(): VNode {
  const { title = "", applicant = "", note = "", own_call_signs = [] } = study.value;
  const set = (field: string) => async (text: string) => {
    const value = await engine.call("forms.header", { field, text });
    change({ ...study.peek(), [field]: value });
  };
  return (
    <Dialog title="Title and applicant" onClose={closeDialog}>
      <Field label="Title" value={title} onCommit={set("title")} />
      <Field
        label="Applicant"
        value={applicant}
        hint="Named in the exhibit and the letters."
        onCommit={set("applicant")}
      />
      <Field
        label="The applicant's own call signs"
        value={own_call_signs.join(", ")}
        hint="Separate them with commas. These stations are not protected from the proposal."
        onCommit={set("own_call_signs")}
      />
      <Field label="Note" value={note} onCommit={set("note")} />
      <div>
        <Button kind="primary" onClick={closeDialog}>
          Done
        </Button>
      </div>
    </Dialog>
  );
}

export function RecentDialog(): VNode {
  const records = useSignal<StudyRecord[]>([]);
  const problem = useSignal<string | null>(null);
  const refresh = (): unknown =>
    recentRecords().then(
      (found) => (records.value = found),
      () => (problem.value = "This browser's storage is not available."),
    );
  useEffect(() => void refresh(), []);
  const name = (record: StudyRecord): string => record.study.title || "Untitled study";
  return (
    <Dialog title="Studies in this browser" onClose={closeDialog}>
      <p class="hint">A browser may clear its storage. Save anything you need to a file.</p>
      <Problem text={problem.value} />
      <ul class="rows">
        {records.value.map((record) => (
          <li key={record.id} class="remedy">
            <strong>{name(record)}</strong>
            <p class="hint">
              {counted(record.study.stations.length, "station")}, saved{" "}
              {new Date(record.savedAt).toLocaleString()}
            </p>
            {record.id === slot.value?.id ? (
              <p class="hint">Open now</p>
            ) : (
              <div class="buttons">
                <Button
                  label={`Open ${name(record)}`}
                  onClick={() => {
                    openRecord(record);
                    closeDialog();
                  }}
                >
                  Open
                </Button>
                <Button
                  kind="danger"
                  label={`Delete ${name(record)}`}
                  onClick={() =>
                    confirm(`Delete “${name(record)}” for good?`) &&
                    deleteRecord(record.id).then(refresh)
                  }
                >
                  Delete
                </Button>
              </div>
            )}
          </li>
        ))}
      </ul>
    </Dialog>
  );
}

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
    synced()
      .then(() => engine.call<string | null>("documents.link"))
      .then(
        (found) => (fragment.value = found),
        (error) => (problem.value = messageOf(error)),
      );
  }, [study.value]);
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
              </p>
              <Copyable
                label="Share link"
                text={`${siteUrl("")}#${fragment.value}`}
                action="Copy link"
              />
            </>
          ) : (
            <>
              <p>This study is too large for a link. Send it as a file instead.</p>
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
            {flag("compact", "Compact")}
          </div>
          <Copyable label="Embed code" text={code} action="Copy embed code" />
        </>
      )}
    </Dialog>
  );
}
