/** The list of stations, those that matter first; or the form of the one that is open. */
import { useComputed, useSignal } from "@preact/signals";
import type { VNode } from "preact";
import type { Role, ShownPair, Station } from "../engine/contracts";
import { Badge, Button, Disclosure, Icon, useFirst } from "../kit/basics";
import { counted, mhz } from "../kit/format";
import { Placing } from "../results/Findings";
import { embedded, readOnly } from "../site";
import { addStation, showStation } from "../state/actions";
import { proposedStations, stationsById, study } from "../state/study";
import { dialog, mapCenter, selectedId } from "../state/ui";
import { view } from "../state/view";
import { StationForm } from "./StationForm";

const SEARCH_FROM = 8;
const FREQUENCIES_SHOWN = 3;

const searchable = (station: Station): string =>
  [
    station.id,
    station.call_sign,
    station.licensee,
    ...station.frequencies_mhz.map(mhz),
    ...station.emissions,
  ]
    .join(" ")
    .toLowerCase();

function summary({ role, frequencies_mhz, licensee, pending }: Station): string {
  const more = frequencies_mhz.length - FREQUENCIES_SHOWN;
  const listed =
    frequencies_mhz.slice(0, FREQUENCIES_SHOWN).map(mhz).join(", ") +
    (more > 0 ? ` and ${more} more` : "");
  return [
    role === "proposed" ? "Proposed" : (licensee ?? "Incumbent"),
    pending && "pending",
    listed,
  ]
    .filter(Boolean)
    .join(" · ");
}

function StationList(): VNode {
  const text = useSignal("");
  const worstRows = useComputed(() => {
    const first = new Map<string, ShownPair & { rank: number }>();
    view.value?.rows.forEach(
      (row, rank) => void (first.has(row.incumbent) || first.set(row.incumbent, { ...row, rank })),
    );
    return first;
  });
  const ordered = useComputed(() => {
    const [{ lat, lon } = { lat: 0, lon: 0 }] = proposedStations.value;
    const words = text.value.toLowerCase().split(/\s+/).filter(Boolean);
    const rank = (station: Station): number =>
      station.role === "proposed"
        ? -1
        : (worstRows.value.get(station.id)?.rank ??
          1e6 + Math.hypot(station.lat - lat, 0.75 * (station.lon - lon)));
    return study.value.stations
      .filter(
        (station) => !words.length || words.every((word) => searchable(station).includes(word)),
      )
      .map((station) => [rank(station), station] as const)
      .sort((a, b) => a[0] - b[0])
      .map(([, station]) => station);
  });
  const [stations, more] = useFirst(ordered.value, 40);
  const total = study.value.stations.length;
  const add = (role: Role): void => addStation(role, mapCenter.peek().lat, mapCenter.peek().lon);
  return (
    <div class="stack">
      {total === 0 && (
        <ol class="bullets">
          <li>
            Find your area on the map and click where your station will be, or add it here and type
            its coordinates.
          </li>
          <li>Give it a power and an antenna height, and a channel if you have one in mind.</li>
          <li>Add or import the licensed stations around it.</li>
        </ol>
      )}
      {!readOnly && (
        <div class="buttons">
          <Button onClick={() => add("proposed")}>
            <Icon name="plus" />
            Add proposed
          </Button>
          <Button onClick={() => add("incumbent")}>
            <Icon name="plus" />
            Add incumbent
          </Button>
          {!embedded && <Button onClick={() => (dialog.value = "import")}>Import…</Button>}
        </div>
      )}
      {total >= SEARCH_FROM && (
        <input
          type="search"
          aria-label="Search the stations"
          placeholder={`Search ${counted(total, "station")} by name, licensee or frequency`}
          value={text.value}
          onInput={(event) => (text.value = event.currentTarget.value)}
        />
      )}
      {total > 0 && !stations.length && <p class="hint">No station matches.</p>}
      {stations.length > 0 && (
        <ul class="rows" aria-label="Stations">
          {stations.map((station) => {
            const row = worstRows.value.get(station.id);
            return (
              <li key={station.id}>
                <button
                  type="button"
                  class={`row listed ${row || station.role === "proposed" ? "" : "recede"}`}
                  onClick={() => showStation(station.id)}
                >
                  <span class={`pin ${station.role} ${station.pending ? "pending" : ""}`} />
                  <strong>{station.id}</strong>
                  {row ? <Badge verdict={row.verdict} /> : <span />}
                  <span class="detail">{summary(station)}</span>
                </button>
              </li>
            );
          })}
        </ul>
      )}
      {more}
      <Unplaced />
    </div>
  );
}

/** Licenses that the data gives no usable position for. */
function Unplaced(): VNode | null {
  const waiting = (study.value.unplaced ?? []).filter(({ id }) => !stationsById.value.has(id));
  const [first, more] = useFirst(waiting, 8);
  if (!waiting.length) return null;
  return (
    <Disclosure title={`${counted(waiting.length, "license")} with no position`}>
      {first.map(({ id, licensee, county, state, frequencies_mhz = [], reason }) => (
        <div key={id} class="card stack tight">
          <strong>{[id, licensee].filter(Boolean).join(", ")}</strong>
          <p class="hint">
            {[county, state, frequencies_mhz.map(mhz).join(", "), reason]
              .filter(Boolean)
              .join(" · ")}
          </p>
          {!readOnly && <Placing id={id} />}
        </div>
      ))}
      {more}
    </Disclosure>
  );
}

export function Stations(): VNode {
  const station = stationsById.value.get(selectedId.value ?? "");
  return station ? <StationForm station={station} /> : <StationList />;
}
