/** Where the incumbents and the terrain come from, and what that leaves out or gives away. */
import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { engine } from "../engine/client";
import { takeNewestData } from "../importing/licenseData";
import { ownPack, sizeWords } from "../importing/ownPack";
import { hasFccData, isPractice, offeredDate } from "../importing/packFiles";
import { Button } from "../kit/basics";
import { spokenDate } from "../kit/format";
import { embedded } from "../site";
import { takenBy } from "../state/licenses";
import { changeSettings } from "../state/settings";
import { openings, proposedStations, study } from "../state/study";
import { mayUseTerrain, terrainFiles, tilesOn } from "../state/terrain";
import { dialog, lesson, reportUnlessInterrupted } from "../state/ui";
import { reference } from "../state/view";
import { tileHost } from "../terrain/tiles";

function Age({ date }: { date: string }): VNode {
  const warning = useSignal<string | null>(null);
  useEffect(() => {
    engine
      .call("packs.age_warning", { data_date: date })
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
  const sources = (study.value.sources ?? []).filter(
    ({ kind, covers }) => (kind === "pack" || kind === "uls") && covers?.length !== 0,
  );
  const dates = sources.map(({ date = "" }) => date).sort();
  const [loaded, offered] = [sources.length > 0, hasFccData.value ? offeredDate.value : null];
  const date = dates[0] ?? offered ?? "";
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
  if (!hasFccData.value && !loaded) {
    return (
      <p>
        <strong>Licenses:</strong> this site has no FCC license data, so only the stations you add
        are checked. {link("Get and import the FCC's archives", openImport)}
      </p>
    );
  }
  return (
    <p>
      <strong>Licenses:</strong> {(loaded || offered !== null) && <Age date={date} />}
      {hasFccData.value &&
        !loaded &&
        (proposedStations.value.length
          ? link("Load the licenses around this proposal", takeNewestData)
          : "They load when you place a proposed station.")}
      {offered &&
        loaded &&
        offered > (dates.at(-1) ?? "") &&
        takenBy.value !== openings.value &&
        link(`Update to the data of ${spokenDate(offered)}`, takeNewestData)}{" "}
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
