/** Importing tables and FCC license data, in a worker of its own that closing the dialog ends. */
import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect, useMemo, useRef } from "preact/hooks";
import { Engine, engine, type Progress } from "../engine/client";
import type { Archive, Offer, OpenedFiles, PackFile } from "../engine/contracts";
import {
  Bullets,
  Button,
  Checkbox,
  chooseFiles,
  Dialog,
  Meter,
  Problem,
  Select,
  useFirst,
} from "../kit/basics";
import { counted } from "../kit/format";
import { download } from "../sharing/downloads";
import { messageOf } from "../site";
import { proposedStations, study } from "../state/study";
import { synced } from "../state/sync";
import { closeDialog, filesToImport, finding, patternToApply, report, watched } from "../state/ui";
import { adopt } from "./adding";
import { FccData, Report } from "./FccData";
import { isUntouchedExample, openFiles } from "./opening";
import { Draft } from "./ownPack";
import { hasFccData, isPractice, lookForData, withFiles } from "./packFiles";
import { TablePreview } from "./TablePreview";

const CODE_PAGES = {
  cp1252: "Western European",
  cp1250: "Central European",
  cp1251: "Cyrillic",
  cp1253: "Greek",
  cp1254: "Turkish",
  cp1257: "Baltic",
  mac_roman: "Macintosh",
  cp437: "MS-DOS",
};

function Sources({ reader }: { reader: Engine }): VNode {
  const pasted = useSignal("");
  const template = (): unknown =>
    reader.call("imports.template").then((text) => download("stations-template.csv", text), report);
  return (
    <>
      <div class="drop-zone stack tight">
        <p>Drop files anywhere on the page, or</p>
        <div>
          <Button kind="primary" onClick={() => chooseFiles(openFiles)}>
            Choose files…
          </Button>
        </div>
      </div>
      <FccData />
      <h3>Your own table</h3>
      <p>
        CSV, TSV, .xlsx, a RadioReference site export, KML, KMZ or GeoJSON, with a position for each
        row.{" "}
        <Button kind="link" onClick={template}>
          Download a template
        </Button>
      </p>
      <textarea
        aria-label="Pasted cells"
        rows={4}
        placeholder="Or paste cells from a spreadsheet, with their header row"
        value={pasted.value}
        onInput={(event) => (pasted.value = event.currentTarget.value)}
      />
      <div>
        <Button
          disabled={!pasted.value.trim()}
          onClick={() => (filesToImport.value = [new File([pasted.value], "Pasted cells")])}
        >
          Preview the pasted cells
        </Button>
      </div>
    </>
  );
}

function Account({ ledger, pack }: Offer): VNode {
  const [unreadable, more] = useFirst(ledger.unreadable, 8);
  const isUnsaid = (line: string): boolean => !ledger.lines.includes(line);
  return (
    <section class="card stack tight" aria-label={`What was read from ${ledger.name}`}>
      <Bullets kind="plain" items={ledger.lines} />
      {unreadable.length > 0 && (
        <strong class="caution">
          {counted(ledger.unreadable.length, "row")} could not be read:
        </strong>
      )}
      <Bullets kind="callout" items={unreadable} />
      {more}
      {pack && <Report {...pack.report} warnings={pack.report.warnings.filter(isUnsaid)} />}
      {pack && <p>This browser will keep them, for any later call sign or place.</p>}
    </section>
  );
}

/** What the FCC's files would add to the data at hand, and what they would replace. */
function Effect({ archives, as_new }: { archives: Archive[]; as_new: boolean }): VNode {
  const lines = useSignal<string[]>([]);
  useEffect(() => {
    const ask = async (): Promise<string[]> => {
      const [{ at_hand }] = await Promise.all([lookForData(false), synced()]);
      return withFiles(() => engine.call("licenses.effect", { at_hand, archives, as_new }));
    };
    ask().then((found) => (lines.value = found), report);
  }, [archives, as_new]);
  return (
    <section class="card stack tight" aria-label="What this import changes">
      <strong>What this import changes</strong>
      <Bullets kind="plain" items={lines.value} />
    </section>
  );
}

function Reading({
  reader,
  files,
  done,
}: {
  reader: Engine;
  files: File[];
  done: () => void;
}): VNode {
  const opened = useSignal<OpenedFiles | null>(null);
  const offers = useSignal<Record<string, Offer | null>>({});
  const progress = useSignal<Progress | null>(null);
  const problem = useSignal<string | null>(null);
  const encoding = useSignal<string | null>(null);
  const asNew = useSignal(isUntouchedExample() || isPractice.peek());
  const draft = useRef(new Draft());
  const offer = (key: string) => (found: Offer | null) => {
    offers.value = { ...offers.peek(), [key]: found };
  };
  useEffect(() => {
    const controller = new AbortController();
    const read = async (): Promise<void> => {
      progress.value = { label: "Opening the files", fraction: 0 };
      opened.value = await reader.call(
        "imports.open_files",
        { encoding: encoding.value },
        { files },
      );
      const { patterns, studies, tables, uls } = opened.value;
      if (patterns[0]) patternToApply.value = patterns[0];
      if (patterns[0] && !uls && !studies.length && !tables.length) return done();
      const proposed = asNew.peek() ? [] : proposedStations.peek();
      const options = {
        signal: controller.signal,
        onProgress: (now: Progress) => (progress.value = now),
        onPartial: (file: PackFile) => draft.current.add(file),
      };
      if (!uls) return;
      draft.current = new Draft();
      await reader.call("imports.take_extracts", {}, { files: await draft.current.extracts() });
      const has_pack = hasFccData.peek() || watched.peek() !== null;
      offer("uls")(await reader.job("imports.licenses", { proposed, has_pack }, options));
    };
    problem.value = null;
    const ifCurrent = (action: () => void): unknown => controller.signal.aborted || action();
    read()
      .catch((error) => ifCurrent(() => (problem.value = messageOf(error))))
      .finally(() => ifCurrent(() => (progress.value = null)));
    return () => controller.abort();
  }, [encoding.value]);

  const { tables = [], studies = [], uls = false, fields = {} } = opened.value ?? {};
  const ready = Object.values(offers.value).filter((found) => found !== null);
  const packed = offers.value.uls ?? undefined;
  const others = [...studies, ...ready.flatMap((one) => (one === packed ? [] : one.study))];
  const imported = packed && !packed.pack ? [...others, packed.study] : others;
  const count = imported.reduce((n, one) => n + one.stations.length, packed?.pack?.stations ?? 0);
  const unplaced = imported.reduce(
    (n, one) => n + (one.unplaced?.length ?? 0),
    packed?.pack?.unplaced ?? 0,
  );
  const areas = imported.reduce(
    (n, one) => n + (one.area_licenses?.length ?? 0),
    packed?.pack?.areas ?? 0,
  );
  const lost = ready.reduce((sum, one) => sum + one.ledger.unreadable.length, 0);
  // A dated file with no station in it may still end a license, or bring the date forward.
  const any = count + unplaced + areas > 0 || Boolean(packed?.pack ?? packed?.extracts);
  let besides = lost ? `, without ${counted(lost, "unreadable row")}` : "";
  if (unplaced) besides = `, and ${unplaced.toLocaleString("en-US")} with no position`;
  if (areas) besides += `, and ${counted(areas, "area license")}`;
  const complete =
    opened.value &&
    !problem.value &&
    !progress.value &&
    ready.length === tables.length + Number(uls);
  const accept = (): void => {
    progress.value = { label: "Adding the stations", fraction: 0 };
    // Files that are dropped meanwhile keep the dialog open.
    const finish = (): unknown => filesToImport.peek() === files && done();
    adopt(others, packed, draft.current, asNew.peek()).then(finish, (error) => {
      [progress.value, problem.value] = [null, messageOf(error)];
    });
  };
  return (
    <>
      {progress.value && <Meter {...progress.value} />}
      <Problem text={problem.value && `${problem.value}. The study is unchanged.`} />
      {tables.map((file, index) => (
        <TablePreview
          key={index}
          reader={reader}
          index={index}
          file={file}
          fields={fields}
          onOffer={offer(String(index))}
        />
      ))}
      {tables.some((file) => file.encoding in CODE_PAGES) && (
        <Select
          label="Code page, if accents look wrong"
          value={encoding.value ?? "cp1252"}
          options={Object.entries(CODE_PAGES)}
          onChange={(value) => (encoding.value = value)}
        />
      )}
      {packed?.archives && <Effect archives={packed.archives} as_new={asNew.value} />}
      {ready.map((one) => (
        <Account key={one.ledger.name} {...one} />
      ))}
      <Bullets kind="callout" items={opened.value?.warnings ?? []} />
      {complete && !any && <p class="caution">There are no Mid-Band stations to import.</p>}
      {complete &&
        any &&
        study.value.stations.length > 0 &&
        !isPractice.value &&
        !finding.value && (
          <Checkbox checked={asNew.value} onChange={(checked) => (asNew.value = checked)}>
            Start a new study with them, instead of adding to “
            {study.value.title || "Untitled study"}”
          </Checkbox>
        )}
      <div class="buttons">
        <Button kind="primary" disabled={!complete || !any} onClick={accept}>
          {complete && (count || besides)
            ? `Import ${counted(count, "station")}${besides}`
            : "Import"}
        </Button>
        <Button onClick={done}>Cancel</Button>
      </div>
    </>
  );
}

export function ImportDialog(): VNode {
  const files = filesToImport.value;
  const reader = useMemo(() => new Engine(true), []);
  const visit = useMemo(() => Math.random(), [files]);
  useEffect(() => {
    if (reader.status.peek().state === "idle") reader.start();
    return () => reader.stop();
  }, []);
  const done = (): void => {
    closeDialog();
    filesToImport.value = [];
  };
  return (
    <Dialog title="Import stations" wide={files.length > 0} onClose={done}>
      {files.length ? (
        <Reading key={visit} reader={reader} files={files} done={done} />
      ) : (
        <Sources reader={reader} />
      )}
    </Dialog>
  );
}
