/** The parts of a station's form that concern its license. */
import type { VNode } from "preact";
import type { Station } from "../engine/contracts";
import { Button, Checkbox, Disclosure, Select } from "../kit/basics";
import { spokenDate } from "../kit/format";
import { LetterChoice, ShortSpacedChoice } from "../results/Working";
import {
  editStation,
  proposeFrom,
  setFields,
  setOnProposals,
  setOwn,
  signOf,
} from "../state/actions";
import { proposedStations, study } from "../state/study";
import { report } from "../state/ui";
import { Field } from "./Field";

const MOST_ORIGINALS = 12;

export function IncumbentFields({ station }: { station: Station }): VNode {
  const { id, pending } = station;
  const typed = (field: keyof Station) => (text: string) =>
    editStation(id, { typed: { [field]: text } });
  const number = station.frn?.padStart(10, "0");
  const sameFrn = proposedStations.value.filter(
    ({ frn }) => frn && frn.padStart(10, "0") === number,
  );
  const byFrn = sameFrn.length > 0;
  const own = study.value.own_call_signs?.includes(signOf(station)) ?? false;
  const claim = (isOwn: boolean): void => {
    setOwn(signOf(station), isOwn);
    if (byFrn) setOnProposals({ frn: null, call_sign: null, licensee: null }, sameFrn);
  };
  return (
    <>
      {pending && (
        <p class="warning">
          Not yet licensed: application {pending.file_number}
          {pending.received && `, received ${spokenDate(pending.received)}`}.
        </p>
      )}
      <Checkbox checked={own || byFrn} onChange={claim}>
        {station.call_sign ?? id} is the applicant's own license{byFrn && ", by its FRN"}
      </Checkbox>
      <div class="buttons">
        <Button onClick={() => proposeFrom(station, false).catch(report)}>
          Start a proposal from this license
        </Button>
        {!pending && (
          <Button onClick={() => proposeFrom(station, true).catch(report)}>
            Propose a change to it
          </Button>
        )}
      </div>
      <Disclosure title="Licensee and letters of concurrence" open={station.letters !== undefined}>
        <div class="columns">
          <Field label="Call sign" value={station.call_sign ?? ""} onCommit={typed("call_sign")} />
          <Field label="Licensee" value={station.licensee ?? ""} onCommit={typed("licensee")} />
        </div>
        {(["forward", "reciprocal", "co-channel"] as const).map((letter) => (
          <LetterChoice key={letter} id={id} letter={letter} />
        ))}
        {proposedStations.value.some(({ modifies }) => modifies) && <ShortSpacedChoice id={id} />}
      </Disclosure>
    </>
  );
}

/** Whether a proposal is a new station, or a change to one of those nearest to it. */
export function ChangeChoice({
  station: { id, lat, lon, modifies },
}: {
  station: Station;
}): VNode | null {
  const off = (other: Station): number =>
    other.id === modifies ? -1 : Math.hypot(other.lat - lat, 0.75 * (other.lon - lon));
  const originals = study.value.stations
    .filter(({ role, pending }) => role === "incumbent" && !pending)
    .sort((a, b) => off(a) - off(b))
    .slice(0, MOST_ORIGINALS);
  if (!originals.length) return null;
  return (
    <Select
      label="New or modified"
      value={modifies ?? ""}
      onChange={(value) => setFields(id, { modifies: value || null })}
      options={[
        ["", "A new station"],
        ...originals.map((one) => [one.id, `A change to ${one.id}`] as const),
      ]}
    />
  );
}
