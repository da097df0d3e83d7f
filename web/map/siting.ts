/** The "where could it go?" layer: a pattern over each cell where the station would not pass. */
import { effect } from "@preact/signals";
import L from "leaflet";
import type { Siting } from "../engine/contracts";
import { siting } from "../state/ui";

/** Runs of like cells along each row, as rectangles. */
function rectangles(
  { north, south, west, east, rows }: Siting,
  letters: RegExp,
): L.LatLngTuple[][][] {
  const latStep = (north - south) / rows.length;
  return rows.flatMap((row, i) =>
    [...row.matchAll(letters)].map((run) => {
      const [top, bottom] = [north - i * latStep, north - (i + 1) * latStep];
      const [left = 0, right = 0] = [run.index, run.index + run[0].length].map(
        (j) => west + (j * (east - west)) / row.length,
      );
      return [
        [
          [top, left],
          [top, right],
          [bottom, right],
          [bottom, left],
        ],
      ];
    }),
  );
}

export function addSiting(map: L.Map): void {
  const renderer = L.svg({ pane: "contours", padding: 0.5 });
  effect(() => {
    const area = siting.value;
    if (!area) return;
    const options = { renderer, interactive: false, smoothFactor: 0 };
    const frame = L.rectangle(
      [
        [area.south, area.west],
        [area.north, area.east],
      ],
      { ...options, className: "siting-frame" },
    );
    const group = L.layerGroup([
      L.polygon(rectangles(area, /f+/g), { ...options, className: "siting-fail" }),
      L.polygon(rectangles(area, /[rc]+/g), { ...options, className: "siting-doubt" }),
      frame,
    ]).addTo(map);
    map.fitBounds(frame.getBounds(), { animate: false });
    return () => void group.remove();
  });
}
