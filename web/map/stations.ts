/** Stations: a marker for each that matters, and a dot on one canvas for the many that do not. */
import { computed, effect } from "@preact/signals";
import L from "leaflet";
import type { Station } from "../engine/contracts";
import { readOnly } from "../site";
import { type Edit, editStation, showStation } from "../state/actions";
import { study } from "../state/study";
import { hasTerrain } from "../state/terrain";
import { drag, report, selectedId, selectedPair, tab } from "../state/ui";
import { view } from "../state/view";
import { textElement } from "./dom";
import { placeLabels } from "./labels";

const MOST_MARKERS = 60;
const MOST_LABELS = 12;
const DOT = {
  radius: 2,
  stroke: false,
  fillColor: "#59636e",
  fillOpacity: 0.45,
  bubblingMouseEvents: false,
};
const PENDING_DOT = {
  ...DOT,
  radius: 3,
  stroke: true,
  color: "#7a3fb0",
  weight: 1.2,
  fillOpacity: 0,
};

const tooltip = (station: Station): HTMLElement =>
  textElement(
    "",
    [station.id, station.licensee, station.pending && "pending"].filter(Boolean).join(", "),
  );

function choose(id: string): void {
  if (tab.peek() === "results" && view.peek()?.rows.some((row) => row.incumbent === id)) {
    selectedPair.value = null;
    selectedId.value = id;
  } else {
    showStation(id);
  }
}

function markerFor(station: Station): L.Marker {
  const html = textElement(`pin ${station.role} ${station.pending ? "pending" : ""}`, "");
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
    // The mast goes with the station. Its other heights were true only of the ground that it left.
    const moved = ({ antenna_agl_m }: Station): Edit => {
      const onMast = antenna_agl_m !== undefined && hasTerrain.peek();
      return { changes: { ...position(), ...(onMast && { antenna_amsl_m: null, haat_m: null }) } };
    };
    await editStation(station.id, moved).catch((error) => {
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
  let named: HTMLElement[] = [];
  let frame = 0;
  const relabel = (): void => {
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(() => placeLabels(map.getContainer(), named));
  };
  map.on("moveend resize", relabel);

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
      L.circleMarker([station.lat, station.lon], {
        ...(station.pending ? PENDING_DOT : DOT),
        renderer,
      })
        .on("click", () => choose(station.id))
        .bindTooltip(() => tooltip(station)),
    );
    const ranked: [number, HTMLElement][] = [];
    for (const [key, { id, role }] of marked) {
      const element = markers.get(key)?.getElement();
      const chosen = id === selectedId.value || id === lastResting?.chosen?.incumbent;
      const isNamed = chosen || role === "proposed" || marked.size <= MOST_LABELS;
      element?.classList.toggle("named", isNamed);
      element?.classList.toggle("selected", id === selectedId.value);
      if (element && isNamed) ranked.push([Number(!chosen) + Number(role !== "proposed"), element]);
    }
    named = ranked.sort(([a], [b]) => a - b).map(([, element]) => element);
    relabel();
  });
}
