/** A row for each license, with its worst pair. It opens to that pair's working and to the rest. */
import { batch, useSignal } from "@preact/signals";
import type { VNode } from "preact";
import type { LicenseRow, ShownPair, View } from "../engine/contracts";
import { Badge, useFirst } from "../kit/basics";
import { counted, mhz } from "../kit/format";
import { when } from "../kit/when";
import { proposedStations } from "../state/study";
import { fitRequests, selectedId, selectedPair } from "../state/ui";
import { view } from "../state/view";
import { Working } from "./Working";

function where(row: ShownPair): string {
  const several = proposedStations.value.flatMap((one) => one.frequencies_mhz).length > 1;
  const from = several ? ` from ${row.proposed} on ${mhz(row.proposed_mhz)}` : "";
  const relation = row.relation === "adjacent" ? "Adjacent" : "Co-channel";
  return `${relation} ${mhz(row.incumbent_mhz)}, ${row.distance}${from}: ${row.reason}`;
}

async function choose(key: string): Promise<void> {
  batch(() => {
    selectedId.value = null;
    selectedPair.value = key;
  });
  await when(() => view.value?.chosen?.key === key || selectedPair.value !== key);
  fitRequests.value++;
}

function Pairs({ rows, chosen }: { rows: ShownPair[]; chosen?: string }): VNode {
  const [first, more] = useFirst(rows, 5);
  return (
    <div class="inner stack tight">
      <ul class="rows" aria-label="This license's pairs">
        {first.map((row) => (
          <li key={row.key} class={row.key === chosen ? "chosen" : undefined}>
            <button
              type="button"
              class="row"
              aria-current={row.key === chosen}
              onClick={() => choose(row.key)}
            >
              <Badge verdict={row.verdict} />
              <span>{row.incumbent}</span>
              <span class="figure">{row.margin}</span>
              <span class="detail">{where(row)}</span>
            </button>
          </li>
        ))}
      </ul>
      {more}
    </div>
  );
}

export function Licenses({ shown }: { shown: View }): VNode {
  const expanded = useSignal(false);
  const [first, more] = useFirst(shown.licenses, 12);
  const { chosen } = shown;
  const rowsOf = ({ pairs }: LicenseRow): ShownPair[] => pairs.flatMap((i) => shown.rows[i] ?? []);
  const current = shown.licenses.find((one) => rowsOf(one).some(({ key }) => key === chosen?.key));
  const entry = (license: LicenseRow): VNode | undefined => {
    const rows = rowsOf(license);
    const [worst] = rows;
    const open = license === current && expanded.value;
    const toggle = (): void => {
      expanded.value = !open;
      if (!open && worst) choose(license === current && chosen ? chosen.key : worst.key);
    };
    return (
      worst && (
        <li
          key={`${license.name} ${license.licensee}`}
          class={license === current ? "chosen" : undefined}
        >
          <button type="button" class="row pair" aria-expanded={open} onClick={toggle}>
            <Badge verdict={license.verdict} />
            <span class="name">
              <strong>{license.name}</strong> {worst.pending && <span class="tag">pending</span>}{" "}
              {license.licensee}
            </span>
            <span class="figure">{worst.margin}</span>
            <span class="detail">
              {license.sites > 1 && `Worst of ${license.sites} sites. `}
              {where(worst)}
            </span>
          </button>
          {open && rows.length > 1 && <Pairs rows={rows} chosen={chosen?.key} />}
          {open && chosen && <Working pair={chosen} />}
        </li>
      )
    );
  };
  return (
    <section class="stack tight">
      <div class="list-head">
        <h3>{counted(shown.licenses.length, "license")} to clear, worst first</h3>
        <span>Margin</span>
      </div>
      <ul class="rows" aria-label="Pairs by license">
        {(current && !first.includes(current) ? [current, ...first] : first).map(entry)}
      </ul>
      {more}
      {!expanded.value && <p class="hint">Choose a row to see its contours and its working.</p>}
    </section>
  );
}
