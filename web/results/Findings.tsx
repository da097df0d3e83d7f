/** Conclusions about the proposal itself, and about licenses that have no position. */
import type { VNode } from "preact";
import { engine } from "../engine/client";
import type { Finding } from "../engine/contracts";
import { lacksLicenses, loadNeighbors } from "../importing/pack";
import { hasPack } from "../importing/packFiles";
import { Badge, Button, Disclosure, useFirst } from "../kit/basics";
import { readOnly } from "../site";
import { announce, showStation } from "../state/actions";
import { change, withStations } from "../state/study";
import { synced } from "../state/view";
import { Field } from "../stations/Field";

/** Findings that no edit of the station would settle. */
const OF_THE_DATA = ["coverage", "superseded"];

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

export function Findings({ findings }: { findings: Finding[] }): VNode {
  const [first, more] = useFirst(findings, 6);
  return (
    <div class="stack tight">
      <ul class="findings">
        {first.map(({ verdict, kind, sentence, paragraph, station, unplaced }) => (
          <li key={`${station} ${sentence}`}>
            <Badge verdict={verdict} />
            <div>
              {sentence} {paragraph && <span class="cite">§ {paragraph}</span>}{" "}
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
                <Button kind="link" onClick={loadNeighbors}>
                  Load the licenses
                </Button>
              )}
              {unplaced && !readOnly && <Placing id={unplaced} />}
            </div>
          </li>
        ))}
      </ul>
      {more}
    </div>
  );
}
