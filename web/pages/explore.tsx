/** The matrix explorer: how emissions, power and height set the spacing required. */
import { effect, signal } from "@preact/signals";
import { render, type VNode } from "preact";
import { useId } from "preact/hooks";
import { engine, wasInterrupted } from "../engine/client";
import type { Explored, Reach, Reference } from "../engine/contracts";
import { Problem, Select } from "../kit/basics";
import {
  distance,
  distanceUnit,
  height,
  heightUnit,
  inDistanceUnit,
  inHeightUnit,
  technologyOf,
} from "../kit/format";
import { LinePlot } from "../kit/plots";
import { EngineStatus } from "../results/EngineStatus";
import { lineName, Matrix } from "../results/Matrix";
import { messageOf, tooOld } from "../site";

const EXEMPT_KM = 113;
const inputs = signal({
  row: 1,
  column: 2,
  interstitial: true,
  erp_w: 100,
  haat_m: 90,
  incumbent_haat_m: 120,
});
const figures = signal<Explored | null>(null);
const reference = signal<Reference | null>(null);
const problem = signal<string | null>(null);
const set = (changes: Partial<typeof inputs.value>): void => {
  inputs.value = { ...inputs.value, ...changes };
};

let asking = false;
async function ask(): Promise<void> {
  if (asking) return;
  asking = true;
  const [asked, generation] = [inputs.peek(), engine.generation.peek()];
  try {
    reference.value ??= await engine.call("reference.tables");
    figures.value = await engine.call("training.explore", asked);
  } catch (error) {
    if (!wasInterrupted(error)) problem.value = messageOf(error);
  }
  asking = false;
  if (asked !== inputs.peek() || generation !== engine.generation.peek()) ask();
}

function Slider({
  name,
  label,
  shown,
}: {
  name: "erp_w" | "haat_m" | "incumbent_haat_m";
  label: string;
  shown: string;
}): VNode {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>
        {label}: {shown}
      </label>
      <input
        id={id}
        type="range"
        min={name === "erp_w" ? 5 : 30}
        max={1000}
        step={5}
        value={inputs.value[name]}
        aria-valuetext={shown}
        onInput={(event) => set({ [name]: Number(event.currentTarget.value) })}
      />
    </div>
  );
}

const testText = (name: string, test: Reach, from: string, to: string): string =>
  test.level_dbu === null
    ? `${name}: Table ${test.table} says NA, so there is no contour.`
    : `${name}: Table ${test.table} gives ${test.level_dbu} dBu. ${from} interference contour reaches ${distance(test.interference_km)} and ${to} service contour ${distance(test.service_km)}, which makes ${distance(test.km)}.`;

function Explorer(): VNode {
  const [found, tables] = [figures.value, reference.value];
  if (!found || !tables || engine.status.value.state !== "ready")
    return (
      <>
        <EngineStatus />
        <Problem text={problem.value} />
      </>
    );
  const { row, column, interstitial, erp_w, haat_m, incumbent_haat_m } = inputs.value;
  const cellAt = (r: number, c: number): Explored["cells"][number] | undefined =>
    found.cells.find((cell) => cell.row === r && cell.column === c);
  const chosen = cellAt(row, column);
  const km = chosen?.km ?? 0;
  const spacingLabel = `Spacing (${distanceUnit()})`;
  const named = (names: string[] = []): string =>
    `${lineName(names)} (${technologyOf(tables, names[0])})`;
  return (
    <div class="stack">
      <div class="card columns four">
        <Select
          label="The proposal is on"
          value={String(interstitial)}
          options={[
            ["true", "An interstitial (columns)"],
            ["false", "A 25 kHz channel (rows)"],
          ]}
          onChange={(value) => set({ interstitial: value === "true" })}
        />
        <Slider name="erp_w" label="Proposed ERP" shown={`${erp_w} W`} />
        <Slider name="haat_m" label="Proposed HAAT" shown={height(haat_m)} />
        <Slider
          name="incumbent_haat_m"
          label="Incumbent's HAAT"
          shown={`${height(incumbent_haat_m)}, so ${found.incumbent_erp_w} W`}
        />
      </div>
      {erp_w > found.max_erp_w && (
        <p class="caution">§ 90.635 allows only {found.max_erp_w} W at that height.</p>
      )}
      <div class="halves">
        <Matrix
          caption={`Spacing required, in ${distanceUnit()}. Rows: the 25 kHz channel's emission. Columns: the interstitial's. Choose a cell.`}
          reference={tables}
          row={row}
          column={column}
          cell={(r, c) => {
            const needed = cellAt(r, c)?.km ?? 0;
            return (
              <button
                type="button"
                class={`heat-${Math.min(4, Math.floor(needed / 25))}`}
                aria-pressed={r === row && c === column}
                onClick={() => set({ row: r, column: c })}
              >
                {needed ? Math.ceil(inDistanceUnit(needed)) : "NA"}
              </button>
            );
          }}
        />
        <div class="stack">
          {chosen && (
            <div class="card stack tight" role="status">
              <h2>{km ? `${distance(km)} apart` : "No spacing required"}</h2>
              <p class="hint">
                {named(tables.rows[row - 1])} on the 25 kHz channel,{" "}
                {named(tables.columns[column - 1])} on the interstitial.
              </p>
              <p>{testText("Forward", chosen.forward, "The proposal's", "the incumbent's")}</p>
              <p>
                {testText("Reciprocal", chosen.reciprocal, "The incumbent's", "the proposal's")}
              </p>
              {km >= EXEMPT_KM && (
                <p>From {distance(EXEMPT_KM)} the pair is exempt, whatever the contours.</p>
              )}
            </div>
          )}
          <LinePlot
            title={`The curves, less 9 dB, at ${erp_w} W and ${height(haat_m)}`}
            xLabel={`Distance (${distanceUnit()})`}
            yLabel="Field (dBu)"
            series={Object.entries(found.curves).map(([name, points], i) => ({
              name: `${name}, ${i ? "interference" : "service"}`,
              style: i ? "dashed" : "solid",
              points: points.map(([x, y]) => [inDistanceUnit(x), y]),
            }))}
            mark={
              chosen?.forward.level_dbu
                ? [inDistanceUnit(chosen.forward.interference_km), chosen.forward.level_dbu]
                : undefined
            }
          />
        </div>
        <LinePlot
          title="This cell against power"
          xLabel="Proposed ERP (W)"
          yLabel={spacingLabel}
          mark={[erp_w, inDistanceUnit(km)]}
          series={[
            {
              name: "Spacing",
              style: "solid",
              points: found.by_erp.map(([x, y]) => [x, inDistanceUnit(y)]),
            },
          ]}
        />
        <LinePlot
          title="This cell against height"
          xLabel={`Proposed HAAT (${heightUnit()})`}
          yLabel={spacingLabel}
          mark={[inHeightUnit(haat_m), inDistanceUnit(km)]}
          series={[
            {
              name: "Spacing",
              style: "solid",
              points: found.by_haat.map(([x, y]) => [inHeightUnit(x), inDistanceUnit(y)]),
            },
          ]}
        />
      </div>
    </div>
  );
}

if (!tooOld) {
  engine.start();
  effect(() => {
    for (const input of [inputs, engine.generation]) input.value;
    queueMicrotask(ask);
  });
  render(<Explorer />, document.getElementById("app") as HTMLElement);
}
