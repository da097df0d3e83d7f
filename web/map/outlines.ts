/** The bundled outlines. Each line is a list of latitude and longitude steps, in thousandths. */
import type L from "leaflet";
import { bundled } from "./places";

/** How far beyond the view, as a share of it, outlines are drawn. */
export const MARGIN = 0.2;

function decoded(steps: number[]): L.LatLngTuple[] {
  const line: L.LatLngTuple[] = [];
  for (let i = 0, lat = 0, lon = 0; i < steps.length; i += 2) {
    lat += steps[i] ?? 0;
    lon += steps[i + 1] ?? 0;
    line.push([lat / 1000, lon / 1000]);
  }
  return line;
}

/** The lines whose bounds meet an area. This runs over every point, so it keeps to integers. */
function meeting(lines: number[][], area: L.LatLngBounds): number[][] {
  const edges = [area.getSouth(), area.getWest(), area.getNorth(), area.getEast()];
  const [south = 0, west = 0, north = 0, east = 0] = edges.map((degrees) => (1000 * degrees) | 0);
  return lines.filter((steps) => {
    let within = 0; // one bit for each edge
    for (let i = 0, lat = 0, lon = 0; i < steps.length; i += 2) {
      lat += steps[i] ?? 0;
      lon += steps[i + 1] ?? 0;
      within |=
        +(lat > south) | (+(lat < north) << 1) | (+(lon > west) << 2) | (+(lon < east) << 3);
    }
    return within === 15;
  });
}

const shown = new WeakMap<L.Layer, number[][]>();

/** Only the lines around the view are handed to Leaflet, which makes objects of every point. */
export async function showNear(
  map: L.Map,
  layer: L.Polyline | L.Polygon,
  name: "states" | "counties" | "abroad" | null,
): Promise<void> {
  const near = name ? meeting(await bundled<number[]>(name), map.getBounds().pad(MARGIN)) : [];
  const held = shown.get(layer);
  if (held?.length === near.length && near.every((line, i) => line === held[i])) return;
  shown.set(layer, near);
  layer.setLatLngs(near.map(decoded));
}
