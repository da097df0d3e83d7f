/** Units, the base map and where terrain comes from. */
import type { VNode } from "preact";
import { openFiles } from "../importing/opening";
import { Button, Checkbox, chooseFiles, Dialog, Select } from "../kit/basics";
import { config } from "../site";
import { BASE_MAPS, changeSettings, type Settings, settings } from "../state/settings";
import { closeDialog } from "../state/ui";
import { Field } from "../stations/Field";
import { urlProblem } from "../terrain/tiles";

export function SettingsDialog(): VNode {
  const { us, baseMap, terrainTiles, terrainUrl } = settings.value;
  const setUrl = (text: string): void => {
    const problem = text.trim() && urlProblem(text.trim());
    if (problem) throw new Error(problem);
    changeSettings({ terrainUrl: text.trim() });
  };
  return (
    <Dialog title="Settings" onClose={closeDialog}>
      <div class="columns">
        <Select
          label="Units"
          value={us ? "us" : "metric"}
          options={[
            ["metric", "Meters and km"],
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
        SRTM .hgt, .hgt.zip, or GeoTIFF in latitude and longitude, UTM or Web Mercator. You can also
        drop them on the page.
      </p>
    </Dialog>
  );
}
