/** Where the incumbents and the terrain come from, and what that leaves out or gives away. */
import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { engine } from "../engine/client";
import { loadNeighbors, packSource } from "../importing/pack";
import { packDate } from "../importing/packFiles";
import { Button } from "../kit/basics";
import { spokenDate } from "../kit/format";
import { config, embedded } from "../site";
import { changeSettings } from "../state/settings";
import { proposedStations, study } from "../state/study";
import { dialog, lesson, reportUnlessInterrupted } from "../state/ui";
import { reference } from "../state/view";
import { mayUseTerrain, terrainFiles, tilesOn } from "../terrain/survey";
import { tileHost } from "../terrain/tiles";

function Age({ date }: { date: string }): VNode {
  const warning = useSignal<string | null>(null);
  useEffect(() => {
    engine
      .call("licenses.age_warning", { data_date: date })
      .then((text) => (warning.value = text), reportUnlessInterrupted);
  }, [date]);
  return (
    <>
      {date && `FCC data of ${spokenDate(date)}. `}
      {warning.value && <strong class="caution">{warning.value} </strong>}
    </>
  );
}

function Licenses(): VNode {
  const imported = study.value.sources?.find(({ kind }) => kind === "uls");
  const [loaded, offered] = [
    packSource.value?.covers?.length ? packSource.value : undefined,
    packDate.value === null ? undefined : { date: packDate.value },
  ];
  const date = (loaded ?? imported ?? offered)?.date ?? "";
  const load = (text: string): VNode => (
    <Button kind="link" onClick={loadNeighbors}>
      {text}
    </Button>
  );
  if (!config.pack && !loaded && !imported) {
    return (
      <p>
        <strong>Licenses:</strong> this site has no FCC license data, so only the stations you add
        are checked.{" "}
        <Button kind="link" onClick={() => (dialog.value = "import")}>
          Get and import the FCC's archives
        </Button>
      </p>
    );
  }
  return (
    <p>
      <strong>Licenses:</strong> {(loaded ?? imported ?? offered) && <Age date={date} />}
      {config.pack &&
        !loaded &&
        (proposedStations.value.length
          ? load("Load the licenses around this proposal")
          : "They load when you place a proposed station.")}
      {offered &&
        loaded &&
        offered.date > date &&
        load(`Update to the data of ${spokenDate(offered.date)}`)}
    </p>
  );
}

function Terrain(): VNode {
  const files = terrainFiles.value.map(({ name }) => name).join(", ");
  return (
    <p>
      <strong>Terrain:</strong> {files && `${files}; otherwise `}
      {tilesOn.value
        ? `tiles from ${tileHost.value}. Terrain and map tile requests reveal the area you are studying. `
        : "tiles are off. "}
      <Button kind="link" onClick={() => changeSettings({ terrainTiles: !tilesOn.value })}>
        {tilesOn.value ? "Turn terrain tiles off" : "Turn terrain tiles on"}
      </Button>
    </p>
  );
}

export const DataNotes = (): VNode => (
  <footer class="data-notes">
    {!embedded && !lesson.value && <Licenses />}
    {mayUseTerrain.value && (!embedded || tilesOn.value) && <Terrain />}
    <p>{reference.value?.disclaimer}</p>
  </footer>
);
