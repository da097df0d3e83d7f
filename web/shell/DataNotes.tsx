/** Where the incumbents and the terrain come from, and what that leaves out or gives away. */
import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { engine } from "../engine/client";
import { ownPack, sizeWords } from "../importing/ownPack";
import { awaitsPack, loadNeighbors, packSource } from "../importing/pack";
import { hasFccData, isPractice, offeredPack } from "../importing/packFiles";
import { Button } from "../kit/basics";
import { spokenDate } from "../kit/format";
import { embedded } from "../site";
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
  const loaded = awaitsPack.value ? undefined : packSource.value;
  const offered = hasFccData.value ? offeredPack.value : null;
  const date = (loaded ?? imported ?? offered)?.date ?? "";
  const link = (text: string, onClick: () => unknown): VNode => (
    <Button kind="link" onClick={onClick}>
      {text}
    </Button>
  );
  const openImport = (): unknown => (dialog.value = "import");
  if (isPractice.value) {
    return (
      <p>
        <strong>Licenses:</strong> the practice area. Every licensee and station in it is made up;
        only its terrain is real.
      </p>
    );
  }
  if (!hasFccData.value && !loaded && !imported) {
    return (
      <p>
        <strong>Licenses:</strong> this site has no FCC license data, so only the stations you add
        are checked. {link("Get and import the FCC's archives", openImport)}
      </p>
    );
  }
  return (
    <p>
      <strong>Licenses:</strong> {(loaded ?? imported ?? offered) && <Age date={date} />}
      {hasFccData.value &&
        !loaded &&
        (proposedStations.value.length
          ? link("Load the licenses around this proposal", loadNeighbors)
          : "They load when you place a proposed station.")}
      {offered &&
        loaded &&
        offered.date > date &&
        link(`Update to the data of ${spokenDate(offered.date)}`, loadNeighbors)}{" "}
      {ownPack.value && link(`This browser keeps ${sizeWords(ownPack.value)} of it…`, openImport)}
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
