/** A station's emissions as chips, and a list to add more by technology. */
import type { VNode } from "preact";
import type { Station } from "../engine/contracts";
import { Button, Icon } from "../kit/basics";
import { technologyOf } from "../kit/format";
import { editStation, setFields } from "../state/actions";
import { report } from "../state/ui";
import { reference } from "../state/view";

function TechnologyPicker({ id }: { id: string }): VNode {
  const groups = new Map<string, NonNullable<typeof reference.value>["emissions"]>();
  for (const emission of reference.value?.emissions ?? []) {
    const family =
      /analog|P25|DMR|NXDN|TETRA|OpenSky|iDEN/.exec(
        emission.technology.replace(/pre-P25|composite analog/, ""),
      )?.[0] ?? "Other";
    groups.set(family, [...(groups.get(family) ?? []), emission]);
  }
  const add = (select: HTMLSelectElement): void => {
    const designator = select.value;
    select.value = "";
    if (designator)
      editStation(id, ({ emissions }) => ({
        changes: { emissions: [...emissions, designator] },
      })).catch(report);
  };
  return (
    <select
      aria-label="Add an emission by technology"
      onChange={(event) => add(event.currentTarget)}
    >
      <option value="">Add an emission by technology…</option>
      {[...groups]
        .sort(([a], [b]) => Number(a === "Other") - Number(b === "Other") || a.localeCompare(b))
        .map(([family, emissions]) => (
          <optgroup key={family} label={family === "analog" ? "Analog" : family}>
            {emissions
              .toSorted((a, b) => Number(b.listed) - Number(a.listed))
              .map(({ designator, technology, listed }) => (
                <option
                  key={designator}
                  value={designator}
                >{`${technology}: ${designator}${listed ? "" : " (not in the matrix)"}`}</option>
              ))}
          </optgroup>
        ))}
    </select>
  );
}

export function Emissions({ id, emissions }: Station): VNode {
  const remove = (designator: string): void =>
    setFields(id, { emissions: emissions.filter((other) => other !== designator) });
  const technology = (name: string): string => technologyOf(reference.value, name) ?? "other";
  return (
    <>
      <div class="chips">
        {emissions.map((name) => (
          <Button key={name} kind="chip" onClick={() => remove(name)}>
            <span class="unseen">Remove </span>
            {`${name}: ${technology(name)}`}
            <Icon name="fail" />
          </Button>
        ))}
      </div>
      <TechnologyPicker id={id} />
    </>
  );
}
