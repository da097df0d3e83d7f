/** The page's frame: verdict, map, and the tabs beneath the verdict. */
import { useComputed } from "@preact/signals";
import type { ComponentChildren, FunctionComponent, VNode } from "preact";
import { useEffect, useErrorBoundary, useRef } from "preact/hooks";
import { Channels } from "../channels/Channels";
import { ImportDialog } from "../importing/ImportDialog";
import { isExample } from "../importing/opening";
import { Button, Icon, Problem } from "../kit/basics";
import { lazy } from "../kit/lazy";
import { LessonPanel } from "../lessons/LessonPanel";
import { Remedies } from "../remedies/Remedies";
import { Results } from "../results/Results";
import { Verdict } from "../results/Verdict";
import { saveStudyFile } from "../sharing/downloads";
import { sharedLink } from "../sharing/link";
import { RecentDialog } from "../sharing/RecentDialog";
import { ShareDialog } from "../sharing/ShareDialog";
import { SharedNote } from "../sharing/SharedNote";
import { slot } from "../sharing/storage";
import { compact, embedded, messageOf, readOnly, siteUrl } from "../site";
import { FindForm } from "../starting/FindForm";
import { showFindForm } from "../starting/start";
import { openings, study } from "../state/study";
import {
  coverageOf,
  dialog,
  dismiss,
  finding,
  formVisits,
  lesson,
  notices,
  patternToApply,
  report,
  type Tab,
  tab,
  watched,
} from "../state/ui";
import { DetailsDialog } from "../stations/DetailsDialog";
import { PatternDialog } from "../stations/PatternDialog";
import { Stations } from "../stations/Stations";
import { Filings } from "../watching/Filings";
import { DataNotes } from "./DataNotes";
import { Header, History } from "./Header";
import { MapPane } from "./MapPane";
import { SettingsDialog } from "./SettingsDialog";

const TABS: Record<Tab, [string, FunctionComponent]> = {
  results: ["Results", Results],
  stations: ["Stations", Stations],
  channels: ["Channels", Channels],
  remedies: ["Remedies", Remedies],
  coverage: [
    "Coverage",
    lazy("Longley-Rice", async () => (await import("../predictions/Coverage")).Coverage),
  ],
  watch: ["Filings", Filings],
};
const DIALOGS = {
  import: ImportDialog,
  share: ShareDialog,
  settings: SettingsDialog,
  recent: RecentDialog,
  details: DetailsDialog,
};

/** If part of the page cannot be drawn, the rest still works and the study can be saved. */
function Guarded({ children }: { children: ComponentChildren }): ComponentChildren {
  const [error] = useErrorBoundary();
  if (!error) return children;
  return (
    <div class="stack tight">
      <Problem text={`This part of the page could not be shown (${messageOf(error)}).`} />
      <div>
        <Button onClick={saveStudyFile}>Save the study to a file</Button>
      </div>
    </div>
  );
}

function Panel(): VNode {
  // The last two tabs appear once they have been asked for.
  const hidden = { coverage: !coverageOf.value, watch: watched.value === null };
  const offered = (Object.keys(TABS) as Tab[]).filter((name) => !hidden[name as "watch"]);
  const names = compact ? offered.slice(0, 2) : offered;
  const Content = TABS[tab.value][1];
  const body = useRef<HTMLDivElement>(null);
  useEffect(() => body.current?.scrollTo(0, 0), [tab.value, openings.value, formVisits.value]);
  useEffect(() => {
    // The button that brought this content has gone, and the keyboard's place with it.
    const lost = document.activeElement === document.body && document.hasFocus();
    if (lost && navigator.userActivation?.isActive) body.current?.focus({ preventScroll: true });
  }, [tab.value, formVisits.value]);
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
    if (!step) return;
    tab.value = names.at((names.indexOf(tab.value) + step) % names.length) ?? "results";
    document.getElementById(`tab-${tab.value}`)?.focus();
  };
  return (
    <section class="panel" aria-label="Study">
      <div class="tabs" role="tablist">
        {names.map((name) => (
          <button
            key={name}
            type="button"
            role="tab"
            id={`tab-${name}`}
            aria-selected={tab.value === name}
            aria-controls="tab-body"
            tabIndex={tab.value === name ? 0 : -1}
            onKeyDown={onKeyDown}
            onClick={() => (tab.value = name)}
          >
            {TABS[name][0]}
          </button>
        ))}
      </div>
      <div
        class="panel-body"
        id="tab-body"
        ref={body}
        role="tabpanel"
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
        tabIndex={0}
        aria-labelledby={`tab-${tab.value}`}
      >
        <Guarded key={`${tab.value} ${openings.value}`}>
          <Content />
        </Guarded>
        <Guarded>
          <DataNotes />
        </Guarded>
      </div>
    </section>
  );
}

function Lead(): VNode {
  const shared = useComputed(() => !slot.value && sharedLink.value !== null);
  const fresh = useComputed(
    () => isExample.value || (openings.value > 0 && !study.value.stations.length),
  );
  return (
    <div class="lead">
      {shared.value && <SharedNote />}
      {!shared.value && !embedded && !lesson.value && fresh.value && tab.value !== "watch" && (
        <div class="invitation">
          <p>Which channel can you use?</p>
          <Button kind="primary" onClick={() => showFindForm().catch(report)}>
            Find a channel
          </Button>
        </div>
      )}
      {lesson.value && <LessonPanel key={openings.value} lesson={lesson.value} />}
      <Verdict />
    </div>
  );
}

const Notices = (): VNode => (
  <div class="notices" aria-live="polite">
    {notices.value.map(({ topic, kind, text, action }) => (
      <div key={topic} class={`notice ${kind}`} role={kind === "error" ? "alert" : undefined}>
        <p>{text}</p>
        {action && (
          <Button
            onClick={() => {
              dismiss(topic);
              action.run();
            }}
          >
            {action.label}
          </Button>
        )}
        <Button kind="quiet" label="Dismiss" onClick={() => dismiss(topic)}>
          <Icon name="fail" />
        </Button>
      </div>
    ))}
  </div>
);

function Dialogs(): VNode {
  const Open = dialog.value && DIALOGS[dialog.value];
  return (
    <>
      {Open && <Open />}
      {patternToApply.value && <PatternDialog pattern={patternToApply.value} />}
    </>
  );
}

const EmbedBar = (): VNode => (
  <header class="top slim">
    <h1>{study.value.title || "Channel check"}</h1>
    {!readOnly && (
      <span class="history">
        <History />
      </span>
    )}
    <a class="brand" href={siteUrl("")} target="_blank" rel="noopener">
      Midband
    </a>
  </header>
);

export const App = (): VNode => (
  <>
    {embedded ? <EmbedBar /> : <Header />}
    <Notices />
    <main class={`workspace ${compact ? "compact" : ""} ${finding.value ? "finding" : ""}`}>
      {finding.value ? (
        <FindForm />
      ) : (
        <>
          <Lead />
          <Panel />
        </>
      )}
      <MapPane />
      <Dialogs />
    </main>
  </>
);
