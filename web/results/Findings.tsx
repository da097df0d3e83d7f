/** Conclusions about the proposal itself, and about licenses that have no position. */
import type { VNode } from "preact";
import { engine } from "../engine/client";
import type { Finding, View } from "../engine/contracts";
import { lacksLicenses, takeNewestData } from "../importing/licenseData";
import { hasPack } from "../importing/packFiles";
import { Badge, Bullets, Button, Checkbox, Disclosure, useFirst } from "../kit/basics";
import { readOnly } from "../site";
import { announce, setHeader, showStation } from "../state/actions";
import { change, study, withStations } from "../state/study";
import { synced } from "../state/sync";
import { report } from "../state/ui";
import { Field } from "../stations/Field";
import { PoolChoice } from "./PoolChoice";
import { ReadingLink } from "./Reading";

/** Findings that no edit of the station would settle. */
const OF_THE_DATA = ["coverage", "superseded", "area-license", "esmr"];

export function Placing({ id }: { id: string }): VNode {
  const place = async (position: string): Promise<void> => {
    await synced();
    change(withStations([await engine.call("forms.place", { unplaced: id, position })]));
    announce(`${id} now has a position, and is checked like any other station.`);
  };
  return (
    <Disclosure title="Give it a position">
      <Field
        label={`Position of ${id}`}
        value=""
        placeholder="Latitude, longitude"
        onCommit={place}
      />
    </Disclosure>
  );
}

function Vacated({ callSign }: { callSign: string }): VNode {
  const { vacated = [] } = study.value;
  const others = vacated.filter((sign) => sign !== callSign);
  const say = (has: boolean): unknown =>
    setHeader("vacated", has ? [...others, callSign] : others).catch(report);
  return (
    <Checkbox checked={vacated.includes(callSign)} onChange={say} disabled={readOnly}>
      We know that {callSign} has vacated its Mid-Band channels
    </Checkbox>
  );
}

export function Unchecked({ unchecked }: { unchecked: View["unchecked"] }): VNode | null {
  return unchecked.length ? (
    <Disclosure title="Not checked: whether you may hold this channel">
      <Bullets kind="plain" items={unchecked.map(({ sentence }) => sentence)} />
      <PoolChoice />
    </Disclosure>
  ) : null;
}

export function Findings({ findings }: { findings: Finding[] }): VNode {
  const [first, more] = useFirst(findings, 6);
  return (
    <div class="stack tight">
      <ul class="findings">
        {first.map(
          ({ verdict, kind, sentence, paragraph, station, unplaced, area_license, readings }) => (
            <li key={`${station} ${sentence}`}>
              <Badge verdict={verdict} />
              <div>
                {sentence} {paragraph && <span class="cite">§ {paragraph}</span>}{" "}
                {readings.map((name) => (
                  <span key={name} class="cite">
                    Reading: <ReadingLink name={name} />.{" "}
                  </span>
                ))}
                {verdict !== "pass" &&
                  station &&
                  !unplaced &&
                  !OF_THE_DATA.includes(kind) &&
                  !readOnly && (
                    <Button kind="link" onClick={() => showStation(station)}>
                      Edit {station}
                    </Button>
                  )}
                {kind === "coverage" && lacksLicenses.value && hasPack.value && (
                  <Button kind="link" onClick={takeNewestData}>
                    Load the licenses
                  </Button>
                )}
                {area_license && <Vacated callSign={area_license} />}
                {unplaced && !readOnly && <Placing id={unplaced} />}
              </div>
            </li>
          ),
        )}
      </ul>
      {more}
    </div>
  );
}
