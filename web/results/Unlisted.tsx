/** Saying once, for the whole study, what each designator that the matrix lacks should count as. */
import type { VNode } from "preact";
import type { UnlistedEmission } from "../engine/contracts";
import { Disclosure, Select, useFirst } from "../kit/basics";
import { counted, technologyOf } from "../kit/format";
import { readOnly } from "../site";
import { setHeader } from "../state/actions";
import { study } from "../state/study";
import { report } from "../state/ui";
import { reference, view } from "../state/view";

export const ANY_OF_ITS_CLASS = "Not known: try each that it could be";

function TreatAll({ emission, technology, suggestion, treated_as }: UnlistedEmission): VNode {
  const named = (name: string): string =>
    `${name}: ${technologyOf(reference.value, name) ?? "other"}`;
  const listed = [suggestion, treated_as, ...(reference.value?.rows.map(([name]) => name) ?? [])];
  const choose = (value: string): unknown =>
    setHeader("treat_as", { ...study.peek().treat_as, [emission]: value || undefined }).catch(
      report,
    );
  return (
    <Select
      label={`Treat every ${emission}${technology ? ` (${technology})` : ""} as`}
      value={treated_as ?? ""}
      disabled={readOnly}
      onChange={choose}
      options={[
        ["", ANY_OF_ITS_CLASS],
        ...[...new Set(listed)].flatMap((name): [string, string][] =>
          name ? [[name, name === suggestion ? `Suggested, ${named(name)}` : named(name)]] : [],
        ),
      ]}
    />
  );
}

export function Unlisted(): VNode | null {
  const all = view.value?.unlisted ?? [];
  const [first, more] = useFirst(all, 5);
  if (!all.length) return null;
  const deciding = all.filter((one) => one.deciding).length;
  const turns = deciding ? `; a verdict turns on ${deciding}` : "";
  return (
    <Disclosure title={`${counted(all.length, "emission")} not in the FCC's matrix${turns}`}>
      <p class="hint">
        If you know what one is, say so here for every station that uses it. The exhibit records it.
      </p>
      {first.map((one) => (
        <TreatAll key={one.emission} {...one} />
      ))}
      {more}
    </Disclosure>
  );
}
