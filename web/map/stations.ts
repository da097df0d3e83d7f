/** Stations: a marker for each that matters, and a dot on one canvas for the many that do not. */
import { computed, effect } from "@preact/signals";
import L from "leaflet";
import { readOnly } from "../site";
import { editStation, showStation } from "../state/actions";
import { study } from "../state/study";
import { drag, report, selectedId, selectedPair, tab } from "../state/ui";
import { view } from "../state/view";
import type { Station } from "../types";
import { textElement } from "./dom";

const MOST_MARKERS = 60;
const MOST_LABELS = 12;
const DOT = {
  radius: 2.5,
  stroke: false,
  fillColor: "#59636e",
  fillOpacity: 0.55,
  bubblingMouseEvents: false,
};

const tooltip = (station: Station): HTMLElement =>
  textElement("", [station.id, station.licensee].filter(Boolean).join(", "));

function choose(id: string): void {
  if (tab.peek() === "results" && view.peek()?.rows.some((row) => row.incumbent === id)) {
    selectedPair.value = null;
    selectedId.value = id;
  } else {
    showStation(id);
  }
}

function markerFor(station: Station): L.Marker {
  const html = textElement(`pin ${station.role}`, "");
  html.append(textElement("pin-name", station.id));
  // Imported licenses stay put, so that a slip of the mouse cannot change the facts.
  const draggable = !readOnly && (station.role === "proposed" || !station.source);
  const icon = L.divIcon({ html, className: "station", iconSize: [26, 26] });
  const marker = L.marker([station.lat, station.lon], {
    icon,
    draggable,
    zIndexOffset: station.role === "proposed" ? 1000 : 0,
  });
  const position = (): { lat: number; lon: number } => {
    const { lat, lng } = marker.getLatLng().wrap();
    return { lat: Number(lat.toFixed(5)), lon: Number(lng.toFixed(5)) };
  };
  marker.on("add", () =>
    marker.getElement()?.setAttribute("aria-label", `${station.id}, ${station.role}`),
  );
  marker.on("click", () => choose(station.id));
  marker.on("keypress", ({ originalEvent }) => originalEvent.key === "Enter" && choose(station.id));
  marker.on("drag", () => {
    drag.value = { id: station.id, ...position() };
  });
  marker.on("dragend", async () => {
    const dropped = drag.peek();
    await editStation(station.id, { changes: position() }).catch((error) => {
      marker.setLatLng([station.lat, station.lon]);
      report(error);
    });
    if (drag.peek() === dropped) drag.value = null;
  });
  return station.licensee
    ? marker.bindTooltip(tooltip(station), { direction: "top", offset: [0, -10] })
    : marker;
}

/** Make a set of layers match a list, keeping those whose key is unchanged. */
function reconcile<K, T extends L.Layer>(
  map: L.Map,
  layers: Map<K, T>,
  wanted: Map<K, Station>,
  make: (station: Station) => T,
): void {
  for (const [key, layer] of layers) {
    if (!wanted.has(key)) {
      layer.remove();
      layers.delete(key);
    }
  }
  for (const [key, station] of wanted)
    if (!layers.has(key)) layers.set(key, make(station).addTo(map));
}

/** What a marker shows. Radials arriving must not replace a marker that is being dragged. */
const looks = ({ id, role, lat, lon, source, licensee }: Station): string =>
  `${role} ${lat} ${lon} ${source} ${licensee} ${id}`;

export function addStations(map: L.Map): void {
  const renderer = L.canvas({ tolerance: 3 });
  const [markers, dots] = [new Map<string, L.Marker>(), new Map<string, L.CircleMarker>()];
  const resting = computed<typeof view.value>(() =>
    view.value?.dragged ? lastResting : view.value,
  );
  let lastResting = view.peek();

  effect(() => {
    lastResting = resting.value;
    const { stations } = study.value;
    const paired = new Set(
      (lastResting?.rows ?? []).slice(0, MOST_MARKERS).map((row) => row.incumbent),
    );
    const matters = (station: Station): boolean =>
      stations.length <= MOST_LABELS ||
      station.role === "proposed" ||
      paired.has(station.id) ||
      station.id === selectedId.value;
    const keyed = (list: Station[]): Map<string, Station> =>
      new Map(list.map((station) => [looks(station), station]));
    const marked = keyed(stations.filter(matters));
    reconcile(map, markers, marked, markerFor);
    reconcile(map, dots, keyed(stations.filter((station) => !matters(station))), (station) =>
      L.circleMarker([station.lat, station.lon], { ...DOT, renderer })
        .on("click", () => choose(station.id))
        .bindTooltip(() => tooltip(station)),
    );
    for (const [key, { id, role }] of marked) {
      const classes = markers.get(key)?.getElement()?.classList;
      const chosen = id === selectedId.value || id === lastResting?.chosen?.incumbent;
      classes?.toggle("named", chosen || role === "proposed" || marked.size <= MOST_LABELS);
      classes?.toggle("selected", id === selectedId.value);
    }
  });
}
