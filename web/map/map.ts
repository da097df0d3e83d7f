/** The map, and when it moves by itself. */
import { computed, effect, signal, untracked } from "@preact/signals";
import L from "leaflet";
import type { Station } from "../engine/contracts";
import { embedded, readOnly } from "../site";
import { addStation } from "../state/actions";
import { drawing, earlier } from "../state/storedVerdict";
import { isChoosing, openings, proposedStations, stationsById, study } from "../state/study";
import {
  firstVerdictPainted,
  fitRequests,
  mapCenter,
  onMapClick,
  placing,
  selectedId,
  wantedPlace,
} from "../state/ui";
import { isSettled, view } from "../state/view";
import { addBackdrop } from "./backdrop";
import { addContours, ringOf } from "./contours";
import { addLimits, fluxPoints } from "./limits";
import { addSiting } from "./siting";
import { addStations } from "./stations";

const LOWER_48: L.LatLngTuple[] = [
  [25, -124],
  [49, -67],
];
const AROUND_A_STATION_M = 50_000;
const AROUND_A_NEW_SITE_M = 150_000;
const NARROW_PX = 560;
const STUDY_ZOOM = 8;
const OVERVIEW_BELOW_ZOOM = 6;
const MOST_STATIONS_FITTED = 12;

export const leaflet = signal<L.Map | null>(null);

function fit(map: L.Map, withContours: boolean): void {
  const { stations } = study.peek();
  const shown =
    stations.length > MOST_STATIONS_FITTED && proposedStations.peek().length
      ? proposedStations.peek()
      : stations;
  const chosen = withContours ? drawing.peek()?.chosen : null;
  const pair =
    chosen && stations.filter(({ id }) => id === chosen.proposed || id === chosen.incumbent);
  const narrow = map.getSize().x < NARROW_PX;
  const bounds = L.latLngBounds(shown.length ? [] : LOWER_48);
  for (const { lat, lon } of pair && (narrow || fitRequests.peek() > 0) ? pair : shown)
    bounds.extend(
      L.latLng(lat, lon).toBounds(isChoosing.peek() ? AROUND_A_NEW_SITE_M : AROUND_A_STATION_M),
    );
  for (const contour of withContours ? (drawing.peek()?.contours ?? []) : []) {
    if (contour.bold) bounds.extend(L.latLngBounds(ringOf(contour)));
  }
  for (const { point } of withContours ? fluxPoints.peek() : []) bounds.extend(point);
  // Room is left for the tools, and for a legend that reaches the middle of a narrow map.
  const room = (pixels: number): number => Math.min(pixels, map.getSize().y / 4);
  map.fitBounds(bounds, {
    animate: false,
    paddingTopLeft: [12, room(52)],
    paddingBottomRight: [12, room(narrow ? 104 : 36)],
  });
}

/** Fit a newly opened study at once, and again with its contours unless the user has taken over. */
function followOpenings(map: L.Map): void {
  let awaitingContours = false;
  for (const event of ["pointerdown", "wheel", "keydown"]) {
    map.getContainer().parentElement?.addEventListener(event, () => (awaitingContours = false), {
      capture: true,
      passive: true,
    });
  }
  effect(() => {
    openings.value;
    untracked(() => {
      fitRequests.value = 0;
      fit(map, false);
    });
    awaitingContours = true;
  });
  const hasEarlier = computed(() => earlier.value !== null);
  effect(() => {
    if (hasEarlier.value && awaitingContours) untracked(() => fit(map, true));
  });
  effect(() => {
    if (!firstVerdictPainted.value || view.value?.study !== study.peek() || !awaitingContours)
      return;
    awaitingContours = !isSettled.value;
    untracked(() => fit(map, true));
  });
  effect(() => {
    if (fitRequests.value > 0) untracked(() => fit(map, true));
  });
}

/** Keep the chosen station in sight, and close in on one whose coordinates were just given. */
function followSelection(map: L.Map): void {
  let shown: Station | undefined;
  effect(() => {
    const before = shown;
    shown = stationsById.value.get(selectedId.value ?? "");
    if (!shown || (shown.lat === before?.lat && shown.lon === before.lon)) return;
    const at = L.latLng(shown.lat, shown.lon);
    const closeIn = shown.id === before?.id && map.getZoom() < OVERVIEW_BELOW_ZOOM;
    if (closeIn) map.setView(at, STUDY_ZOOM, { animate: false });
    else if (!map.getBounds().contains(at)) map.panTo(at, { animate: false });
  });
}

/** Mark the point that the user has named or clicked, and keep it in sight. */
function followWantedPlace(map: L.Map): void {
  const icon = L.divIcon({ className: "wanted", iconSize: [16, 16] });
  effect(() => {
    const point = wantedPlace.value;
    if (!point) return;
    const marker = L.marker(point, { icon, interactive: false, keyboard: false }).addTo(map);
    if (!map.getBounds().contains(point)) map.setView(point, STUDY_ZOOM, { animate: false });
    return () => void marker.remove();
  });
}

export function createMap(element: HTMLElement): L.Map {
  // In someone else's page, the wheel and a single finger scroll that page.
  const map = L.map(element, {
    zoomControl: false,
    minZoom: 2,
    maxZoom: 17,
    zoomSnap: 0.25,
    worldCopyJump: true,
    scrollWheelZoom: !embedded,
    dragging: !(embedded && matchMedia("(pointer: coarse)").matches),
  });
  // Leaflet rounds each vertex to a whole pixel, which makes circles look lumpy.
  map.latLngToLayerPoint = (at) => map.project(at).subtract(map.getPixelOrigin());
  map.attributionControl.setPrefix(false);
  L.control.zoom({ position: "bottomright" }).addTo(map);
  L.control.scale({ position: "bottomright" }).addTo(map);
  map.on("moveend", () => {
    const { lat, lng } = map.getCenter().wrap();
    mapCenter.value = { lat, lon: lng };
  });
  followOpenings(map);
  addBackdrop(map);
  addContours(map);
  addLimits(map);
  addSiting(map);
  addStations(map);
  new ResizeObserver(() => map.invalidateSize()).observe(element);

  map.on("click", ({ latlng }) => {
    const asked = onMapClick.peek();
    if (asked && !placing.peek()) return asked([latlng.lat, latlng.wrap().lng]);
    const role = placing.peek() ?? (study.peek().stations.length ? null : "proposed");
    if (!role || readOnly) return;
    if (map.getZoom() < OVERVIEW_BELOW_ZOOM) map.setView(latlng, STUDY_ZOOM, { animate: false });
    addStation(role, latlng.lat, latlng.wrap().lng);
  });
  effect(
    () => void element.classList.toggle("placing", (placing.value ?? onMapClick.value) !== null),
  );
  followWantedPlace(map);
  followSelection(map);
  return map;
}
