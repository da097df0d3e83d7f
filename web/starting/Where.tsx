/** One field for a call sign, a licensee's name, a town or coordinates. The map can fill it too. */
import { type Signal, useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { Point } from "../engine/contracts";
import { hasFccData } from "../importing/packFiles";
import { searchPlaces } from "../map/places";
import { onMapClick, wantedPlace } from "../state/ui";
import { hasImportedFccData, isPracticeSign, lookUp, NoLicenseData } from "./start";

const MOST_TOWNS = 4;

export interface Choice {
  label: string;
  detail: string;
  call_sign?: string;
  point?: Point;
  town?: string;
}

const atPoint = (point: Point): Choice => ({
  label: point.map((degrees) => Number(degrees.toFixed(5))).join(", "),
  detail: "Coordinates",
  point,
});

/** Everything that some text could mean, and anything wrong with it. */
async function choicesFor(text: string, practice: boolean): Promise<[Choice[], string | null]> {
  const [matches, places] = await Promise.all([
    lookUp(text, practice),
    searchPlaces(text, MOST_TOWNS),
  ]);
  if (matches.position) return [[atPoint(matches.position)], null];
  const licenses = matches.licenses.map(({ call_sign, licensee }) => ({
    label: call_sign,
    detail: licensee || "License",
    call_sign,
  }));
  const towns = places.map(([name, state, lat, lon]): Choice => {
    const town = `${name}, ${state}`;
    return { label: town, detail: "Its center", point: [lat, lon], town };
  });
  return [[...licenses, ...towns], matches.problem];
}

/** What the text means, if that is beyond doubt. */
export async function resolved(text: string, practice: boolean): Promise<Choice> {
  if (!text.trim()) throw new Error("Say where: a call sign, a name, a town or coordinates.");
  const [choices, problem] = await choicesFor(text, practice);
  const exact = choices.filter(({ label }) => label.toLowerCase() === text.trim().toLowerCase());
  const [only, other] = exact.length ? exact : choices;
  if (only && !other) return only;
  const searched = practice || isPracticeSign(text) || hasFccData.peek() || hasImportedFccData();
  if (!only && !problem && !searched) throw new NoLicenseData();
  const unknown = `No ${practice ? "practice" : "Mid-Band"} license or town matches “${text}”.`;
  throw new Error(
    only ? `“${text}” could be several. Choose one from the list.` : (problem ?? unknown),
  );
}

export function Where({
  text,
  chosen,
  practice,
}: {
  text: Signal<string>;
  chosen: Signal<Choice | null>;
  practice: boolean;
}): VNode {
  const choices = useSignal<Choice[]>([]);
  const active = useSignal(-1);
  const input = useRef<HTMLInputElement>(null);
  const choose = (choice: Choice): void => {
    [chosen.value, text.value, choices.value] = [choice, choice.label, []];
    wantedPlace.value = choice.point ?? null;
  };
  useEffect(() => {
    input.current?.focus();
    onMapClick.value = (point) => choose(atPoint(point));
    return () => {
      onMapClick.value = wantedPlace.value = null;
    };
  }, []);
  const search = async (typed: string): Promise<void> => {
    [text.value, chosen.value, wantedPlace.value] = [typed, null, null];
    const [found] =
      typed.trim().length > 1 ? await choicesFor(typed, practice).catch(() => [[]]) : [[]];
    if (text.peek() === typed && !chosen.peek()) [choices.value, active.value] = [found ?? [], -1];
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const [count, choice] = [choices.value.length, choices.value[active.value]];
    if (step && count) active.value = (Math.max(active.value, -step) + step + count) % count;
    else if (event.key === "Enter" && choice) choose(choice);
    else if (event.key === "Escape" && count) choices.value = [];
    else return;
    event.preventDefault();
  };
  return (
    <div class="field">
      <label for="where">Where?</label>
      <input
        id="where"
        ref={input}
        type="text"
        role="combobox"
        autocomplete="off"
        spellcheck={false}
        placeholder="Call sign, licensee, town or coordinates"
        aria-expanded={choices.value.length > 0}
        aria-controls="where-choices"
        aria-autocomplete="list"
        aria-activedescendant={choices.value[active.value] && `where-${active.value}`}
        value={text.value}
        onInput={(event) => search(event.currentTarget.value)}
        onKeyDown={onKeyDown}
      />
      <div
        id="where-choices"
        role="listbox"
        aria-label="Matches"
        class="rows choices"
        hidden={!choices.value.length}
      >
        {choices.value.map((choice, i) => (
          <button
            key={`${choice.label} ${i}`}
            id={`where-${i}`}
            type="button"
            role="option"
            tabIndex={-1}
            aria-selected={i === active.value}
            class="row"
            onClick={() => choose(choice)}
          >
            <strong>{choice.label}</strong>
            <span class="hint">{choice.detail}</span>
          </button>
        ))}
      </div>
      <div class="field-note">
        {chosen.value?.call_sign && `${chosen.value.detail}. Its sites are used as licensed.`}
        {chosen.value?.town && "The town's center. Drag the site to your tower afterward."}
        {!chosen.value && "Or click the map."}
      </div>
    </div>
  );
}
