/** What the engine made of a station's heights. */
import type { VNode } from "preact";
import type { Station } from "../engine/contracts";
import { Bullets, Button } from "../kit/basics";
import { height, heightUnit, inHeightUnit } from "../kit/format";
import { PolarPlot } from "../kit/plots";
import { compact } from "../site";
import { showCoverage } from "../state/actions";
import { hasTerrain } from "../state/terrain";
import { view } from "../state/view";
import { recomputeTerrain, retryTerrain } from "../terrain/survey";

export function SiteFacts({ station }: { station: Station }): VNode | null {
  const site = view.value?.site;
  if (site?.id !== station.id) return null;
  const radials = view.value?.radial_haat_m.map(inHeightUnit) ?? [];
  const heights = [
    ["Computed HAAT", site.computed_haat_m],
    [station.role === "incumbent" ? "Licensed HAAT" : "Stated HAAT", site.stated_haat_m],
    ["Ground", site.ground_m],
    ["Antenna above sea level", site.antenna_amsl_m],
  ] as const;
  const facts = heights.flatMap(([label, m]) =>
    m === null ? [] : [`${label}: ${height(m).replace(" ", "\u00a0")}`],
  );
  if (station.role === "incumbent" && site.erp_w)
    facts.push(`Studied at ${site.erp_w.toLocaleString("en-US")} W`);
  const error = station.terrain?.error;
  return (
    <div class="card stack tight">
      <p class="hint">
        {site.shape_basis}
        {error && !site.shape_basis.includes(error) && `. Terrain could not be used: ${error}`}.
      </p>
      <div class="beside">
        {radials.length > 0 && (
          <PolarPlot
            title={`HAAT by radial (${heightUnit()})`}
            values={radials}
            lowest={Math.min(0, ...radials)}
          />
        )}
        <Bullets kind="plain" items={facts} />
      </div>
      <Bullets kind="plain hint" items={site.notes} />
      <Bullets
        kind="callout"
        items={site.warnings.filter((warning) => !error || !warning.includes(error))}
      />
      {hasTerrain.value && station.terrain && (
        <div class="buttons">
          {!error && !compact && (
            <Button kind="link" onClick={() => showCoverage({ id: station.id })}>
              Show its coverage
            </Button>
          )}
          {error ? (
            <Button onClick={retryTerrain}>Retry terrain</Button>
          ) : (
            <Button kind="link" onClick={() => recomputeTerrain(station)}>
              Recompute from terrain
            </Button>
          )}
        </div>
      )}
    </div>
  );
}
