/** A Longley-Rice picture on the map. */
import L from "leaflet";
import { useEffect } from "preact/hooks";
import type { PolarMap } from "../engine/contracts";
import { leaflet } from "../map/map";
import { shading } from "../state/ui";

const PIXELS = 560;
const EARTH_KM = 6371;
const RADIAN = 180 / Math.PI;

/** Each radial, or the nearest one that has been worked out. */
function filled(cells: number[][]): number[][] {
  return cells.map((_, i) => {
    for (let away = 0; away < cells.length; away++) {
      const found = [i + away, i - away].map((j) => cells.at(j % cells.length) ?? []);
      if (found[0]?.length || found[1]?.length)
        return found[0]?.length ? found[0] : (found[1] ?? []);
    }
    return [];
  });
}

/** The picture as an image in the map's projection, with its corners. */
function painted({ lat, lon, reaches_km, cells, key }: PolarMap): [string, L.LatLngBounds] {
  const bounds = L.latLng(lat, lon).toBounds(2040 * Math.max(...reaches_km));
  const mercator = L.Projection.SphericalMercator;
  const [top, bottom] = [bounds.getNorthWest(), bounds.getSouthEast()].map(
    (c) => mercator.project(c).y,
  );
  const colors = key.map(({ color }) =>
    [1, 3, 5].map((i) => Number.parseInt(color.slice(i, i + 2), 16)),
  );
  const [image, radials] = [new ImageData(PIXELS, PIXELS), filled(cells)];
  const [sin, cos] = [Math.sin(lat / RADIAN), Math.cos(lat / RADIAN)];
  const across = Array.from({ length: PIXELS }, (_, column) => {
    const east = ((bounds.getEast() - lon) * ((2 * column + 1) / PIXELS - 1)) / RADIAN;
    return [Math.sin(east), Math.cos(east)] as const;
  });
  for (let row = 0; row < PIXELS; row++) {
    const y = (top ?? 0) + (((bottom ?? 0) - (top ?? 0)) * (row + 0.5)) / PIXELS;
    const phi = mercator.unproject(L.point(0, y)).lat / RADIAN;
    const [sinPhi, cosPhi] = [Math.sin(phi), Math.cos(phi)];
    across.forEach(([sinEast, cosEast], column) => {
      const [east, north] = [cosPhi * sinEast, cos * sinPhi - sin * cosPhi * cosEast];
      const turn = Math.atan2(east, north) / (2 * Math.PI) + 1;
      const radial = Math.round(turn * cells.length) % cells.length;
      const steps = radials[radial] ?? [];
      const share =
        (EARTH_KM * Math.asin(Math.sqrt(east * east + north * north))) / (reaches_km[radial] ?? 0);
      const color = colors[steps[Math.floor(share * steps.length)] ?? -1];
      const at = 4 * (row * PIXELS + column);
      if (!color) return;
      image.data.set(color, at);
      image.data[at + 3] = 255;
    });
  }
  const canvas = Object.assign(document.createElement("canvas"), { width: PIXELS, height: PIXELS });
  canvas.getContext("2d")?.putImageData(image, 0, 0);
  return [canvas.toDataURL(), bounds];
}

/** Shade the map for as long as a component is shown. */
export function useShading(picture: PolarMap | undefined): void {
  useEffect(() => {
    const map = leaflet.peek();
    if (!picture || !map) return;
    const [url, bounds] = painted(picture);
    const options = { opacity: 0.62, className: "shading", alt: "Longley-Rice prediction" };
    const layer = L.imageOverlay(url, bounds, options).addTo(map);
    shading.value = picture;
    map.getContainer().classList.add("shaded");
    return () => {
      layer.remove();
      shading.value = null;
      map.getContainer().classList.remove("shaded");
    };
  }, [picture]);
}

/** Bring a circle into view. */
export function showAround(lat: number, lon: number, radius_km: number): void {
  leaflet.peek()?.fitBounds(L.latLng(lat, lon).toBounds(2000 * radius_km), { animate: false });
}
