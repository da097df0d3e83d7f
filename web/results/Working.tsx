/** One pair's working, with the choices that could settle it. */
import { Fragment, type VNode } from "preact";
import { Bullets, Button, Checkbox, Disclosure, Select } from "../kit/basics";
import { technologyOf } from "../kit/format";
import { readOnly } from "../site";
import { editStation, showStation } from "../state/actions";
import { stationsById } from "../state/study";
import { report } from "../state/ui";
import { reference } from "../state/view";
import { Profile } from "../terrain/Profile";
import type { Cell, Letter, PairWorking } from "../types";
import { lineName, Matrix } from "./Matrix";

const LETTER_LABELS: Record<Letter, string> = {
  forward: "accepts our interference (forward overlap)",
  reciprocal: "does not object to overlapping us (reciprocal overlap)",
  "co-channel": "accepts the short spacing (co-channel)",
};

export function LetterChoice({ id, letter }: { id: string; letter: Letter }): VNode {
  const toggle = (held: boolean): unknown =>
    editStation(id, ({ letters = [] }) => ({
      changes: {
        letters: held ? [...letters, letter] : letters.filter((other) => other !== letter),
      },
    })).catch(report);
  return (
    <Checkbox
      checked={stationsById.value.get(id)?.letters?.includes(letter) ?? false}
      onChange={toggle}
      disabled={readOnly}
    >
      We have a letter: {id} {LETTER_LABELS[letter]}
    </Checkbox>
  );
}

function TreatAs({ station, emission, column }: PairWorking["unlisted"][number]): VNode {
  const lines = reference.value?.[column ? "columns" : "rows"] ?? [];
  const technology = (name?: string): string => technologyOf(reference.value, name) ?? "";
  const chosen = stationsById.value.get(station)?.treat_as?.[emission] ?? "";
  const choose = (value: string): unknown =>
    editStation(station, ({ treat_as }) => ({
      changes: { treat_as: { ...treat_as, [emission]: value || undefined } },
    })).catch(report);
  return (
    <Select
      label={`Treat ${station}'s ${emission === "unknown" ? "unknown emission" : emission} as`}
      value={lines.find((names) => names.includes(chosen))?.[0] ?? ""}
      disabled={readOnly}
      onChange={choose}
      options={[
        ["", "The worst case"],
        ...lines.map(
          (names) => [names[0] ?? "", `${lineName(names)}: ${technology(names[0])}`] as const,
        ),
      ]}
    />
  );
}

function MatrixCell({ table, row, column }: Cell): VNode | null {
  const tables = reference.value;
  const caption = `Table ${table}, in dBu. Rows: the 25 kHz channel's emission. Columns: the interstitial's.`;
  return (
    tables && (
      <Matrix
        caption={caption}
        reference={tables}
        row={row}
        column={column}
        cell={(r, c) => tables.levels[table][r - 1]?.[c - 1] ?? "NA"}
      />
    )
  );
}

export function Working({ pair }: { pair: PairWorking }): VNode {
  const firstWithCell = pair.working.find((part) => part.cell);
  return (
    <div class="working stack tight">
      <p>
        {pair.sentence} <span class="cite">§ {pair.paragraph}</span>
      </p>
      <Bullets kind="callout" items={pair.to_settle} />
      {pair.unlisted.map((one) => (
        <TreatAs key={`${one.station} ${one.emission}`} {...one} />
      ))}
      {pair.letters_needed.map((letter) => (
        <LetterChoice key={letter} id={pair.incumbent} letter={letter} />
      ))}
      <div class="buttons">
        {[pair.proposed, pair.incumbent].map((id) => (
          <Button key={id} onClick={() => showStation(id)}>
            {readOnly ? "View" : "Edit"} {id}
          </Button>
        ))}
      </div>
      {pair.working.map((part) => (
        <section key={part.title} class="stack tight">
          <h4>{part.title}</h4>
          <dl class="facts">
            {part.steps.map(([label, text]) => (
              <Fragment key={label}>
                <dt>{label}</dt>
                <dd>{text}</dd>
              </Fragment>
            ))}
          </dl>
          {part.cell && (
            <Disclosure
              title={`The cell in Table ${part.cell.table}`}
              open={part === firstWithCell}
            >
              <MatrixCell {...part.cell} />
            </Disclosure>
          )}
        </section>
      ))}
      <Disclosure title="Terrain profiles">
        <Profile id={pair.proposed} toward={pair.incumbent} azimuth={pair.azimuth_deg} />
        <Profile id={pair.incumbent} toward={pair.proposed} azimuth={pair.back_azimuth_deg} />
      </Disclosure>
      <Disclosure title={`Readings of the rule used (${pair.readings.length})`}>
        <Bullets items={pair.readings.map((key) => reference.value?.readings[key] ?? key)} />
      </Disclosure>
    </div>
  );
}
