/** The map with its search box, its tools and its legend. */
import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Role } from "../engine/contracts";
import { Button, Icon } from "../kit/basics";
import { Legend } from "../map/Legend";
import { createMap, leaflet } from "../map/map";
import { type Place, searchPlaces } from "../map/places";
import { compact, readOnly } from "../site";
import { study } from "../state/study";
import { finding, fitRequests, placing } from "../state/ui";

function PlaceSearch({ goTo }: { goTo: (place: Place) => void }): VNode {
  const text = useSignal("");
  const found = useSignal<Place[] | null>(null);
  const search = async (typed: string): Promise<Place[]> => {
    text.value = typed;
    const places = await searchPlaces(typed, 6);
    if (text.peek() === typed) found.value = typed.trim() ? places : null;
    return places;
  };
  const choose = (place?: Place): void => {
    if (!place) return;
    goTo(place);
    text.value = `${place[0]}, ${place[1]}`;
    found.value = null;
  };
  return (
    <search class="place-search">
      <input
        type="search"
        aria-label="Find a place"
        placeholder="Find a place"
        value={text.value}
        onInput={(event) => search(event.currentTarget.value)}
        onKeyDown={(event) =>
          event.key === "Enter" && search(text.peek()).then(([first]) => choose(first))
        }
      />
      {found.value && (
        <div class="menu-list">
          {found.value.map((place) => (
            <Button
              key={place.join()}
              onClick={() => choose(place)}
            >{`${place[0]}, ${place[1]}`}</Button>
          ))}
          {!found.value.length && (
            <p class="hint" role="status">
              No such place. Try the county, or a larger town nearby.
            </p>
          )}
        </div>
      )}
    </search>
  );
}

function MapTools({ goTo }: { goTo: (place: Place) => void }): VNode {
  const tool = (role: Role): VNode => (
    <Button
      pressed={placing.value === role}
      label={`Place ${role}`}
      onClick={() => (placing.value = placing.value === role ? null : role)}
    >
      <span class={`pin ${role}`} />
      <span>
        <span class="roomy">Place </span>
        {role}
      </span>
    </Button>
  );
  const prompt =
    readOnly || finding.value
      ? null
      : (placing.value ?? (study.value.stations.length ? null : "proposed"));
  return (
    <div class="map-tools">
      {!compact && <PlaceSearch goTo={goTo} />}
      {!readOnly && !compact && !finding.value && (
        <>
          {tool("proposed")}
          {tool("incumbent")}
        </>
      )}
      <Button label="Fit the map to the chosen pair" onClick={() => fitRequests.value++}>
        <Icon name="fit" />
      </Button>
      {prompt && <p class="map-prompt">Click the map to place the {prompt} station.</p>}
    </div>
  );
}

export function MapPane(): VNode {
  const element = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (element.current) leaflet.value = createMap(element.current);
  }, []);
  return (
    <section class="map-pane" aria-label="Map">
      <MapTools
        goTo={([, , lat, lon]) => leaflet.peek()?.setView([lat, lon], 9, { animate: false })}
      />
      <div class="map" ref={element} />
      <Legend />
    </section>
  );
}
