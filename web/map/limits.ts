/** The areas of area licenses, and the worst point of a border or of a terrain study. */
import { computed, effect } from "@preact/signals";
import L from "leaflet";
import type { Point } from "../engine/contracts";
import { isChoosing } from "../state/study";
import { finderBorder, shading, terrainFluxPoints } from "../state/ui";
import { view } from "../state/view";

interface FluxPoint {
  point: Point;
  label: string;
}

export const fluxPoints = computed((): FluxPoint[] => {
  const findings = (isChoosing.value ? finderBorder.value : view.value?.findings) ?? [];
  const free = new Map(findings.filter((one) => one.flux_point).map((one) => [one.station, one]));
  return [
    ...[...free.values()].flatMap(({ flux_point, flux_dbw_m2 = 0 }) =>
      flux_point
        ? { point: flux_point, label: `${flux_dbw_m2.toFixed(1)} dBW/m², free space` }
        : [],
    ),
    ...terrainFluxPoints.value.map(({ point, flux_dbw_m2 }) => ({
      point,
      label: `${flux_dbw_m2.toFixed(1)} dBW/m², over terrain`,
    })),
  ];
});

const text = (words: string): HTMLElement =>
  Object.assign(document.createElement("span"), { textContent: words });

export function addLimits(map: L.Map): void {
  const renderer = L.svg({ pane: "contours" });
  const areas = computed(() => view.value?.areas ?? []);
  const labels = computed(() => areas.value.map(({ label }) => label).join("\n"));
  effect(() => {
    if (!labels.value) return;
    const style = { renderer, className: "licensed-area", interactive: false };
    const outlines = areas.peek().flatMap(({ rings }) => rings.map((r) => L.polygon(r, style)));
    const layer = L.layerGroup(outlines).addTo(map);
    return () => void layer.remove();
  });
  // Each new view brings new objects; the marks are drawn again only if they differ.
  const worst = computed(() => [...fluxPoints.value, ...[shading.value?.mark ?? []].flat()]);
  const marked = computed(() => JSON.stringify(worst.value));
  effect(() => {
    marked.value;
    const style = { renderer, className: "flux-point", radius: 5, interactive: false };
    const marks = worst.peek().map(({ point, label }) =>
      L.circleMarker(point, style).bindTooltip(text(label), {
        permanent: true,
        direction: "top",
      }),
    );
    if (!marks.length) return;
    const layer = L.layerGroup(marks).addTo(map);
    return () => void layer.remove();
  });
}
