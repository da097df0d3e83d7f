/** The page's menus. */
import type { VNode } from "preact";
import { EXAMPLES, openBlank, openFiles, openLesson, openStudy } from "../importing/opening";
import { Button, chooseFiles, Icon, Menu } from "../kit/basics";
import { type ExportKind, saveExport, saveStudyFile } from "../sharing/downloads";
import { persistent } from "../sharing/persistence";
import { saveState, slot } from "../sharing/storage";
import { config, siteUrl } from "../site";
import { showFindForm, startPractice } from "../starting/start";
import { canRedo, canUndo, redo, study, undo } from "../state/study";
import { type DialogName, dialog, report } from "../state/ui";
import { startWatching } from "../watching/watch";

const EXPORTS: Record<ExportKind, string> = {
  exhibit: "Engineering exhibit (HTML, prints to PDF)",
  letters: "Draft letters and (b)(4) list",
  kml: "KML",
  geojson: "GeoJSON",
  csv: "Results as CSV",
  "contours-csv": "Contour radials as CSV",
};

const opens = (name: DialogName) => () => (dialog.value = name);

export const Brand = (): VNode => (
  <a class="brand" href={siteUrl("")}>
    <img src={siteUrl("icon.svg")} alt="" width="26" height="26" />
    Midband
  </a>
);

export const History = (): VNode => (
  <>
    <Button kind="quiet" label="Undo" disabled={!canUndo.value} onClick={undo}>
      <Icon name="undo" />
    </Button>
    <Button kind="quiet" label="Redo" disabled={!canRedo.value} onClick={redo}>
      <Icon name="redo" />
    </Button>
  </>
);

function SaveState(): VNode {
  const state = slot.value ? saveState.value : "none";
  const saved = state === "saved" || state === "saving";
  return (
    <span class="save-state" data-state={state}>
      {!saved && "Not saved"}
      {saved &&
        (persistent.value === false
          ? "Saved, but this browser may clear it. "
          : "Saved in this browser")}
      {saved && persistent.value === false && (
        <Button kind="link" onClick={saveStudyFile}>
          Get a copy
        </Button>
      )}
    </span>
  );
}

export const Header = (): VNode => (
  <header class="top">
    <Brand />
    <h1>
      <Button kind="quiet" onClick={opens("details")}>
        {study.value.title || "Untitled study"}
      </Button>
    </h1>
    <SaveState />
    <span class="history">
      <History />
    </span>
    <nav aria-label="Main">
      <Menu label="Study">
        <Button onClick={() => showFindForm().catch(report)}>Find a channel…</Button>
        <Button onClick={() => startWatching()}>Watch a license…</Button>
        <Button onClick={openBlank}>New blank study</Button>
        <Button onClick={() => chooseFiles(openFiles)}>Open a file…</Button>
        <Button onClick={saveStudyFile}>Save to a file</Button>
        <Button onClick={opens("import")}>Import stations…</Button>
        <Button onClick={opens("details")}>Title and applicant…</Button>
        <Button onClick={opens("recent")}>Studies in this browser…</Button>
        <p>Made-up examples</p>
        <Button onClick={() => startPractice().catch(report)}>The practice area</Button>
        {EXAMPLES.map((example) => (
          <Button key={example.title} onClick={() => openStudy(example)}>
            {example.title?.replace("Example: ", "")}
          </Button>
        ))}
      </Menu>
      <Menu label="Export">
        {Object.entries(EXPORTS).map(([kind, label]) => (
          <Button key={kind} onClick={() => saveExport(kind as ExportKind)}>
            {label}
          </Button>
        ))}
        <Button onClick={opens("share")}>Share or embed…</Button>
      </Menu>
      <Menu label="Learn">
        <a class="button" href={siteUrl("manual/index.html")}>
          The manual
        </a>
        <p>Lessons</p>
        {config.lessons.map(({ id, title }) => (
          <Button key={id} onClick={() => openLesson(id).catch(report)}>
            {title}
          </Button>
        ))}
        <p>More</p>
        <a class="button" href={siteUrl("explore.html")}>
          Matrix explorer and curves
        </a>
        <a class="button" href={siteUrl("python.html")}>
          Python cells
        </a>
        <a class="button" href={siteUrl("notices.html")}>
          About, and third-party notices
        </a>
      </Menu>
      <Button kind="quiet" onClick={opens("settings")}>
        Settings
      </Button>
    </nav>
  </header>
);
