/** A plan as a grid of channels and sites, in which a channel can be pinned or refused. */
import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import type { PlannedSite } from "../engine/contracts";
import { Button, Checkbox, Select } from "../kit/basics";
import { mhz } from "../kit/format";
import { type Mark, marks, toggleMark } from "./request";

const SIGNS = { planned: "●", open: "○", pinned: "■", refused: "✕" };

function Cell({ site, at, mark }: { site: PlannedSite; at: number; mark: Mark }): VNode {
  const offered = site.frequencies_mhz.includes(at)
    ? "planned"
    : site.open_mhz.includes(at) && "open";
  const set = marks.value.get(site.id)?.get(at);
  // A pin that the engine could not keep must not look like part of the plan.
  const state = set === "pinned" && offered !== "planned" ? offered || "refused" : (set ?? offered);
  return (
    <td>
      {state && (
        <button
          type="button"
          class={`cell ${state}`}
          aria-label={`${mhz(at)} at ${site.id}: ${state}`}
          onClick={() => toggleMark(site.id, at, set ?? mark)}
        >
          {SIGNS[state]}
        </button>
      )}
    </td>
  );
}

export function PlanGrid({ sites }: { sites: PlannedSite[] }): VNode {
  const [mark, showsAll] = [useSignal<Mark>("refused"), useSignal(false)];
  const marked = sites.flatMap(({ id }) => [...(marks.value.get(id)?.keys() ?? [])]);
  const listed = sites.flatMap((site) => (showsAll.value ? site.open_mhz : site.frequencies_mhz));
  const rows = [...new Set([...listed, ...marked])].sort((a, b) => a - b);
  return (
    <div class="stack tight">
      <div class="columns">
        <Select
          label="A click on a cell"
          value={mark.value}
          options={[
            ["refused", "Refuses it"],
            ["pinned", "Pins it"],
          ]}
          onChange={(chosen) => (mark.value = chosen as Mark)}
        />
        <Checkbox checked={showsAll.value} onChange={(on) => (showsAll.value = on)}>
          Show every open channel
        </Checkbox>
      </div>
      <div class="plan-grid">
        <table aria-label="The plan">
          <thead>
            <tr>
              <th scope="col">MHz</th>
              {sites.map(({ id, wanted, frequencies_mhz }) => (
                <th key={id} scope="col">
                  {id}
                  <small class={frequencies_mhz.length < wanted ? "problem" : undefined}>
                    {frequencies_mhz.length} of {wanted}
                  </small>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((at) => (
              <tr key={at}>
                <th scope="row">{mhz(at)}</th>
                {sites.map((site) => (
                  <Cell key={site.id} site={site} at={at} mark={mark.value} />
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <p class="hint">
        {Object.entries(SIGNS).map(([state, sign]) => `${sign}\u00a0${state}. `)}
        {marked.length > 0 && (
          <Button kind="link" onClick={() => (marks.value = new Map())}>
            Clear the pins and refusals
          </Button>
        )}
      </p>
    </div>
  );
}
