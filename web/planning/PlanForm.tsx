/** How many channels each site needs, which are simulcast, and the combiner's spacing. */
import type { VNode } from "preact";
import { Checkbox, Disclosure, Input, Select } from "../kit/basics";
import { PoolChoice } from "../results/PoolChoice";
import { proposedStations } from "../state/study";
import { count, counts, groups, spacing, withEntry } from "./request";

const GROUPS: [string, string][] = [
  ["", "No group"],
  ...[..."ABCD"].map((name): [string, string] => [name, `Group ${name}`]),
];

const SiteRow = ({ id }: { id: string }): VNode => (
  <div class="plan-site">
    <span>{id}</span>
    <div class="field">
      <input
        type="text"
        inputMode="numeric"
        aria-label={`Channels at ${id}`}
        value={counts.value.get(id) ?? ""}
        placeholder={count.value}
        onInput={({ currentTarget }) =>
          (counts.value = withEntry(counts.peek(), id, currentTarget.value))
        }
      />
    </div>
    <Select
      bare
      label={`Simulcast group of ${id}`}
      value={groups.value.get(id) ?? ""}
      options={GROUPS}
      onChange={(name) => (groups.value = withEntry(groups.peek(), id, name))}
    />
  </div>
);

export function PlanForm(): VNode {
  const sites = proposedStations.value.toSorted((a, b) =>
    a.id.localeCompare(b.id, "en", { numeric: true }),
  );
  const together = new Set(sites.map(({ id }) => groups.value.get(id)));
  const setAll = (on: boolean): unknown =>
    (groups.value = new Map(on ? sites.map(({ id }) => [id, "A"]) : []));
  return (
    <div class="stack tight">
      <div class="columns">
        <Input label={sites.length > 1 ? "New channels a site" : "New channels"} text={count} />
        <Input label="Least spacing" unit="kHz" text={spacing} />
      </div>
      {sites.some(({ pool }) => !pool) && <PoolChoice />}
      {sites.length > 1 && (
        <>
          <Checkbox checked={together.size === 1 && !together.has(undefined)} onChange={setAll}>
            All sites are simulcast, on the same channels
          </Checkbox>
          <Disclosure title="Channels and simulcast groups, site by site">
            {sites.map(({ id }) => (
              <SiteRow key={id} id={id} />
            ))}
          </Disclosure>
        </>
      )}
    </div>
  );
}
