/** The band, as a chart of the most power that each channel allows. */
import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import type { ChannelRow } from "../engine/contracts";
import { Button } from "../kit/basics";
import { mhz, watts } from "../kit/format";
import { readOnly } from "../site";
import { type Answer, powersOf, presentErpW } from "./finder";
import { limitWords, powerWords, verdictWords } from "./words";

const [WIDTH, HEIGHT, TOP, STUB] = [640, 120, 10, 5];
const [LOWEST_MHZ, STEP_MHZ] = [854, 0.0125];
const GRID_W = [1000, 100, 10];
const KINDS = {
  open: "Open",
  lower: "Open at less power",
  doubtful: "Review or conditional",
  closed: "Closed",
};

const x = (value: number): number => Math.round((value - LOWEST_MHZ) / STEP_MHZ);
/** A logarithmic scale from 1 W to 1 kW, above a stub that every channel has. */
const y = (erp_w: number): number =>
  HEIGHT - STUB - ((HEIGHT - STUB - TOP) * Math.log10(Math.min(Math.max(erp_w, 1), 1000))) / 3;

function kindOf({ verdict }: ChannelRow, erp_w?: number | null): keyof typeof KINDS {
  if (verdict === "pass") return "open";
  if (erp_w) return "lower";
  return verdict === "fail" ? "closed" : "doubtful";
}

interface Props {
  answer: Answer;
  rows: ChannelRow[];
  current: number[];
  adopt: (row: ChannelRow) => void;
}

export function BandChart({ answer, rows, current, adopt }: Props): VNode {
  const [pointed, pinned] = [useSignal(""), useSignal("")];
  const nearest = (event: MouseEvent): string => {
    const box = (event.currentTarget as Element).getBoundingClientRect();
    const off = (row: ChannelRow): number =>
      Math.abs(x(row.mhz) - (WIDTH * (event.clientX - box.left)) / box.width);
    return rows.toSorted((a, b) => off(a) - off(b))[0]?.channel ?? "";
  };
  const bars = { open: [], lower: [], doubtful: [], closed: [] } as Record<string, string[]>;
  for (const row of rows) {
    // Until its power is known, a channel that passes allows at least the present one.
    const powers = powersOf(answer, row);
    const passing_w = powers?.max_erp_w ?? presentErpW.value;
    const erp_w = row.verdict === "pass" ? passing_w : powers?.offered_erp_w;
    bars[kindOf(row, erp_w)]?.push(`M${x(row.mhz)} ${HEIGHT}V${y(erp_w ?? 1).toFixed(1)}`);
  }
  const kinds = Object.entries(KINDS).map(([kind, name]) => ({
    kind,
    name,
    paths: bars[kind] ?? [],
  }));
  const tally = kinds.map(({ name, paths }) => `${paths.length} ${name.toLowerCase()}`).join(", ");
  const row = rows.find(({ channel }) => channel === (pinned.value || pointed.value));
  return (
    <figure class="strip">
      <div class="strip-body">
        <svg class="strip-axis" viewBox={`0 0 44 ${HEIGHT}`} aria-hidden="true">
          {[...GRID_W, 1].map((erp_w) => (
            <text key={erp_w} x="40" y={y(erp_w) + 4} text-anchor="end">
              {erp_w === 1000 ? "1 kW" : watts(erp_w)}
            </text>
          ))}
        </svg>
        {/* biome-ignore lint/a11y/useKeyWithClickEvents: the list below offers the same channels */}
        <svg
          class="strip-bars"
          viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
          preserveAspectRatio="none"
          role="img"
          aria-label={`The most power that each channel allows: ${tally}`}
          onMouseMove={(event) => (pointed.value = nearest(event))}
          onMouseLeave={() => (pointed.value = "")}
          onClick={(event) =>
            (pinned.value = pinned.value === nearest(event) ? "" : nearest(event))
          }
        >
          <path class="grid" d={GRID_W.map((erp_w) => `M0 ${y(erp_w)}H${WIDTH}`).join("")} />
          {kinds.map(({ kind, paths }) => (
            <path key={kind} class={`bars ${kind}`} d={paths.join("")} />
          ))}
          <path class="present" d={`M0 ${y(presentErpW.value)}H${WIDTH}`} />
          {row && <path class="pointed" d={`M${x(row.mhz)} 0V${HEIGHT}`} />}
          <path class="current" d={current.map((value) => `M${x(value)} 8l-6 -8h12z`).join("")} />
        </svg>
        <div class="strip-scale" aria-hidden="true">
          {["854", "856", "858", "860", "862 MHz"].map((label) => (
            <span key={label}>{label}</span>
          ))}
        </div>
      </div>
      <figcaption class="hint">
        {row ? (
          <>
            <strong>{`${mhz(row.mhz)} MHz (${row.channel}): ${powerWords(answer, row)}.`}</strong>{" "}
            {verdictWords(row)} {limitWords(answer, row)}{" "}
            {pinned.value && !readOnly && (
              <Button kind="link" onClick={() => adopt(row)}>
                Use this channel
              </Button>
            )}
          </>
        ) : (
          <span class="key">
            {kinds.map(
              ({ kind, name, paths }) =>
                paths.length > 0 && (
                  <span key={kind}>
                    <span class={`swatch ${kind}`} />
                    {`${name}: ${paths.length}`}
                  </span>
                ),
            )}
            <span>
              <span class="swatch present" />
              Your {watts(presentErpW.value)}
            </span>
          </span>
        )}
      </figcaption>
    </figure>
  );
}
