/** The channel finder: a strip of the band, a ranked table, and a set for a trunked system. */
import { signal, useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import { engine } from "../engine/client";
import { Badge, Button, Disclosure, Meter, Problem, Select, useFirst } from "../kit/basics";
import { counted, margin, mhz, VERDICT_LABELS } from "../kit/format";
import { messageOf, readOnly } from "../site";
import { adoptFrequencies } from "../state/actions";
import { usUnits } from "../state/settings";
import { proposedStations, study } from "../state/study";
import { isSettled, reference } from "../state/view";
import { useJob } from "../terrain/useJob";
import type { ChannelRow, Verdict } from "../types";

const BAR_HEIGHTS: Record<Verdict, number> = { pass: 44, conditional: 32, review: 20, fail: 8 };
const filters = { site: signal(""), pool: signal(""), width: signal("") };
const position = (value: number): number => (value - 854) / 0.0125;

type Adopt = (frequencies: number[]) => void;

function Strip({
  rows,
  current,
  adopt,
}: {
  rows: ChannelRow[];
  current: number[];
  adopt: Adopt;
}): VNode {
  const pointed = useSignal<ChannelRow | undefined>(undefined);
  const nearest = (event: MouseEvent): ChannelRow | undefined => {
    const box = (event.currentTarget as Element).getBoundingClientRect();
    const at = (640 * (event.clientX - box.left)) / box.width;
    return rows.toSorted(
      (a, b) => Math.abs(position(a.mhz) - at) - Math.abs(position(b.mhz) - at),
    )[0];
  };
  const verdicts = ["pass", "conditional", "review", "fail"] as const;
  const bars = (verdict: Verdict): string =>
    rows
      .flatMap((row) =>
        row.verdict === verdict
          ? `M${position(row.mhz).toFixed(0)} 52v-${BAR_HEIGHTS[verdict]}`
          : [],
      )
      .join("");
  const tally = verdicts
    .map((verdict) => `${rows.filter((row) => row.verdict === verdict).length} ${verdict}`)
    .join(", ");
  const row = pointed.value;
  return (
    <figure class="strip">
      {/* biome-ignore lint/a11y/useKeyWithClickEvents: the table below offers the same channels */}
      <svg
        viewBox="0 0 640 52"
        preserveAspectRatio="none"
        role="img"
        aria-label={`The Mid-Band: ${tally}`}
        onMouseMove={(event) => (pointed.value = nearest(event))}
        onMouseLeave={() => (pointed.value = undefined)}
        onClick={(event) => {
          const clicked = nearest(event);
          if (clicked && !readOnly) adopt([clicked.mhz]);
        }}
      >
        {verdicts.map((verdict) => (
          <path key={verdict} class={verdict} d={bars(verdict)} />
        ))}
        <path
          class="current"
          d={current.map((value) => `M${position(value)} 7l-5 -7h10z`).join("")}
        />
      </svg>
      <div class="strip-scale" aria-hidden="true">
        {["854", "856", "858", "860", "862 MHz"].map((label) => (
          <span key={label}>{label}</span>
        ))}
      </div>
      <figcaption class="hint">
        {row
          ? `${row.channel}, ${mhz(row.mhz)} MHz. ${VERDICT_LABELS[row.verdict]}. ${row.reason}`
          : `${tally}. Taller is better; ▼ marks your channel.`}
      </figcaption>
    </figure>
  );
}

function Trunked({ rows, adopt }: { rows: ChannelRow[]; adopt: Adopt }): VNode {
  const [count, spacing] = [useSignal("5"), useSignal("250")];
  const picked = useSignal<ChannelRow[] | null>(null);
  const problem = useSignal<string | null>(null);
  useEffect(() => {
    const args = {
      ranked: rows,
      count: Math.round(Number(count.value)) || 0,
      spacing_khz: Number(spacing.value) || 0,
    };
    picked.value = problem.value = null;
    engine.call<ChannelRow[]>("options.pick", args).then(
      (found) => (picked.value = found),
      (error) => (problem.value = messageOf(error)),
    );
  }, [rows, count.value, spacing.value]);
  const number = (label: string, value: typeof count): VNode => (
    <label class="field">
      {label}
      <input
        type="number"
        min="0"
        step="any"
        value={value.value}
        onInput={(event) => (value.value = event.currentTarget.value)}
      />
    </label>
  );
  const found = picked.value;
  return (
    <>
      <div class="columns">
        {number("Channels wanted", count)}
        {number("Least spacing (kHz)", spacing)}
      </div>
      <Problem text={problem.value} />
      {found && found.length < Number(count.value) && (
        <p class="problem">Only {counted(found.length, "channel")} can pass at that spacing.</p>
      )}
      {found && found.length > 0 && (
        <>
          <p>{found.map((row) => `${mhz(row.mhz)} (${row.channel})`).join(", ")}</p>
          <div>
            <Button
              kind="primary"
              disabled={readOnly}
              onClick={() => adopt(found.map((row) => row.mhz))}
            >
              Use these {counted(found.length, "channel")}
            </Button>
          </div>
        </>
      )}
    </>
  );
}

function Ranking({
  all,
  current,
  adopt,
}: {
  all: ChannelRow[];
  current: number[];
  adopt: Adopt;
}): VNode {
  const { pool, width } = filters;
  const rows = useMemo(
    () =>
      all.filter(
        (row) =>
          (!pool.value || row.pool === pool.value) &&
          (!width.value || row.interstitial === (width.value === "narrow")),
      ),
    [all, pool.value, width.value],
  );
  const [first, more] = useFirst(rows, 20);
  const poolName = (key: string): string =>
    key === "bilt" ? "B/ILT" : (reference.value?.pools[key] ?? "No pool");
  return (
    <>
      <Strip rows={rows} current={current} adopt={adopt} />
      <Disclosure title="Pick a set for a trunked system">
        <Trunked rows={rows} adopt={adopt} />
      </Disclosure>
      <div class="list-head">
        <h3>{counted(rows.length, "channel")}, best first. Choose one to use it.</h3>
        <span>Margin</span>
      </div>
      <ul class="rows" aria-label="Channels">
        {first.map((row) => (
          <li key={row.channel} class={current.includes(row.mhz) ? "chosen" : undefined}>
            <button
              type="button"
              class="row pair"
              disabled={readOnly}
              onClick={() => adopt([row.mhz])}
            >
              <Badge verdict={row.verdict} />
              <strong>{`${mhz(row.mhz)} (${row.channel})`}</strong>
              <span class="figure">{margin(row.margin_km)}</span>
              <span class="detail">{`${poolName(row.pool)}${/guard|expansion/.test(row.segment) ? `, ${row.segment.split("_")[0]} band` : ""}. ${row.reason}`}</span>
            </button>
          </li>
        ))}
      </ul>
      {more}
    </>
  );
}

export function Channels(): VNode {
  const proposed = proposedStations.value;
  const only = proposed.find(({ id }) => id === filters.site.value);
  const sites = only ? [only] : proposed;
  const args = proposed.length && isSettled.value ? { station: only?.id } : null;
  const { result, progress, error } = useJob<{ channels: ChannelRow[] }>("options.channels", args, [
    study.value,
    usUnits.value,
  ]);
  if (!proposed.length)
    return (
      <p class="hint">Add a proposed station, and every Mid-Band channel will be tried there.</p>
    );
  const filter = (
    label: string,
    value: typeof filters.site,
    options: [string, string][],
  ): VNode => (
    <Select
      label={label}
      value={value.value}
      options={options}
      onChange={(chosen) => (value.value = chosen)}
    />
  );
  return (
    <div class="stack">
      <div class="columns">
        {filter("Pool", filters.pool, [
          ["", "Every pool"],
          ...Object.entries(reference.value?.pools ?? {}).filter(([key]) => key !== "npspac"),
        ])}
        {filter("Width", filters.width, [
          ["", "12.5 and 25 kHz"],
          ["narrow", "Interstitials only"],
          ["wide", "25 kHz only"],
        ])}
        {proposed.length > 1 &&
          filter("Clear at", filters.site, [
            ["", "All proposed sites"],
            ...proposed.map(({ id }): [string, string] => [id, id]),
          ])}
      </div>
      <Problem text={error} />
      {result ? (
        <Ranking
          all={result.channels}
          current={sites.flatMap((site) => site.frequencies_mhz)}
          adopt={(frequencies) => adoptFrequencies(sites, frequencies)}
        />
      ) : (
        !error && (
          <Meter
            {...(progress ?? { label: "Getting ready to check every channel", fraction: 0 })}
          />
        )
      )}
    </div>
  );
}
