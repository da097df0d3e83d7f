/** Contours on the ellipsoid, and their overlap, hatched. */
import { effect } from "@preact/signals";
import geodesic from "geographiclib-geodesic";
import L from "leaflet";
import type { ShownContour as Contour } from "../engine/contracts";
import { drawing } from "../state/storedVerdict";
import { svgElement } from "./dom";
import { MARGIN } from "./outlines";

const { Geodesic } = geodesic;
const CIRCLE_POINTS = 180;

export function ringOf({ lat, lon, radii_km = [] }: Contour): L.LatLngTuple[] {
  const count = radii_km.length === 1 ? CIRCLE_POINTS : radii_km.length;
  const wanted = Geodesic.LATITUDE | Geodesic.LONGITUDE | Geodesic.LONG_UNROLL;
  return Array.from({ length: count }, (_, i) => {
    const meters = 1000 * (radii_km[i % radii_km.length] ?? 0);
    const { lat2 = lat, lon2 = lon } = Geodesic.WGS84.Direct(
      lat,
      lon,
      (i * 360) / count,
      meters,
      wanted,
    );
    return [lat2, lon2];
  });
}

export function addContours(map: L.Map): void {
  map.createPane("contours").style.zIndex = "450";
  const renderer = L.svg({ pane: "contours", padding: MARGIN }).addTo(map);
  const polygon = (ring: L.LatLngTuple[] | L.LatLng[], className: string): L.Polygon =>
    L.polygon(ring, { renderer, className, interactive: false, smoothFactor: 0.3 }).addTo(map);
  const clips = [0, 1].map(() => svgElement("use", {}));
  const stripe = svgElement("path", { d: "M2 0V7", class: "hatch" });
  map
    .getPane("contours")
    ?.querySelector("svg")
    ?.append(
      svgElement(
        "pattern",
        {
          id: "hatch",
          width: "7",
          height: "7",
          patternUnits: "userSpaceOnUse",
          patternTransform: "rotate(45)",
        },
        stripe,
      ),
      ...clips.map((use, i) => svgElement("clipPath", { id: `overlap-${i}` }, use)),
    );
  const overlaps = clips.map(() => polygon([], "overlap"));
  overlaps.forEach(
    (layer, i) => void layer.getElement()?.setAttribute("clip-path", `url(#overlap-${i})`),
  );

  const drawn = new Map<number, { contour: Contour; layer: L.Polygon }>();
  effect(() => {
    const contours = drawing.value?.contours ?? [];
    for (const [key, { contour, layer }] of drawn) {
      if (!contours.some((other) => other.key === key && other.radii_km === contour.radii_km)) {
        layer.remove();
        drawn.delete(key);
      }
    }
    for (const contour of contours) {
      const old = drawn.get(contour.key);
      const layer =
        old?.layer ?? polygon(ringOf(contour), `contour ${contour.role} ${contour.kind}`);
      if (old && (old.contour.lat !== contour.lat || old.contour.lon !== contour.lon))
        layer.setLatLngs(ringOf(contour));
      if (!old) layer.getElement()?.setAttribute("id", `contour-${contour.key}`);
      layer.getElement()?.classList.toggle("faint", !contour.bold);
      drawn.set(contour.key, { contour, layer });
    }
    overlaps.forEach((layer, i) => {
      const [interference = -1, service = -1] = drawing.value?.overlaps[i] ?? [];
      layer.setLatLngs(drawn.get(interference)?.layer.getLatLngs() ?? []);
      clips[i]?.setAttribute("href", `#contour-${service}`);
    });
  });
}
