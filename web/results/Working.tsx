/** One pair's working, with the choices that could settle it. */
import type { VNode } from "preact";
import type { Cell, ChosenPair, Letter, Station } from "../engine/contracts";
import { Bullets, Button, Checkbox, Disclosure, Facts, Select } from "../kit/basics";
import { technologyOf } from "../kit/format";
import { lazy } from "../kit/lazy";
import { readOnly } from "../site";
import { editStation, setFields, showStation } from "../state/actions";
import { stationsById, study } from "../state/study";
import { report } from "../state/ui";
import { reference, view } from "../state/view";
import { Profile } from "../terrain/Profile";
import { lineName, Matrix } from "./Matrix";
import { Readings } from "./Reading";
import { ANY_OF_ITS_CLASS } from "./Unlisted";

const longleyRice = (): Promise<typeof import("../predictions/PairStudy")> =>
  import("../predictions/PairStudy");
const PairPath = lazy("Longley-Rice", async () => (await longleyRice()).PairPath);
const PairStudy = lazy("Longley-Rice", async () => (await longleyRice()).PairStudy);

const LETTER_LABELS: Record<Letter, string> = {
  forward: "accepts our interference (forward overlap)",
  reciprocal: "does not object to overlapping us (reciprocal overlap)",
  "co-channel": "accepts the short spacing (co-channel)",
};

export function LetterChoice({ id, letter }: { id: string; letter: Letter }): VNode {
  // Letters that were marked for another site, channel or power do not carry over to this one.
  const inForce = ({ letters = [] }: Partial<Station> = {}): Letter[] =>
    view.value?.void_letters.includes(id) ? [] : letters;
  const toggle = (held: boolean): unknown =>
    editStation(id, (station) => {
      const others = inForce(station).filter((other) => other !== letter);
      return { changes: { letters: held ? [...others, letter] : others } };
    }).catch(report);
  return (
    <Checkbox
      checked={inForce(stationsById.value.get(id)).includes(letter)}
      onChange={toggle}
      disabled={readOnly}
    >
      We have a letter: {id} {LETTER_LABELS[letter]}
    </Checkbox>
  );
}

/** § 90.621(b)(6) turns on a fact that only the licensee knows. */
export const ShortSpacedChoice = ({ id }: { id: string }): VNode => (
  <Checkbox
    checked={stationsById.value.get(id)?.short_spaced ?? false}
    onChange={(stated) => setFields(id, { short_spaced: stated || null })}
    disabled={readOnly}
  >
    {id} was authorized as short-spaced to the station being changed
  </Checkbox>
);

function TreatAs({ station, emission, column }: ChosenPair["unlisted"][number]): VNode {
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
        ["", study.value.treat_as?.[emission] ? "As in the rest of the study" : ANY_OF_ITS_CLASS],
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
        cell={(r, c) => tables.levels[table]?.[r - 1]?.[c - 1] ?? "NA"}
      />
    )
  );
}

export function Working({ pair }: { pair: ChosenPair }): VNode {
  const firstWithCell = pair.working.find((part) => part.cell);
  const isChange = Boolean(stationsById.value.get(pair.proposed)?.modifies);
  const hasLevel = pair.relation === "co-channel" || pair.forward !== null;
  const placings = pair.unlisted.map((one) => (
    <TreatAs key={`${one.station} ${one.emission}`} {...one} />
  ));
  return (
    <div class="working stack tight">
      <p>
        {pair.sentence} <span class="cite">§ {pair.paragraph}</span>
      </p>
      <Bullets kind="callout" items={pair.to_settle} />
      {pair.verdict === "review" && placings}
      {pair.letters_needed.map((letter) => (
        <LetterChoice key={letter} id={pair.incumbent} letter={letter} />
      ))}
      {isChange && pair.relation === "co-channel" && pair.verdict !== "pass" && (
        <ShortSpacedChoice id={pair.incumbent} />
      )}
      {pair.verdict !== "pass" && hasLevel && (
        <Disclosure title="Terrain study, to support a waiver or a letter">
          <PairStudy pair={pair} />
        </Disclosure>
      )}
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
          <Facts steps={part.steps} />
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
      {pair.verdict !== "review" && placings.length > 0 && (
        <Disclosure title="Say what the unlisted emissions are">{placings}</Disclosure>
      )}
      <Disclosure title="Path profile between the two">
        <PairPath pair={pair} />
      </Disclosure>
      <Disclosure title="Terrain profiles behind each HAAT">
        <Profile id={pair.proposed} toward={pair.incumbent} azimuth={pair.azimuth_deg} />
        <Profile id={pair.incumbent} toward={pair.proposed} azimuth={pair.back_azimuth_deg} />
      </Disclosure>
      <Disclosure title={`Readings of the rule used (${pair.readings.length})`}>
        <Readings names={pair.readings} />
      </Disclosure>
    </div>
  );
}
