/** Saying who the applicant is, where that decides which channels it may hold. */
import type { VNode } from "preact";
import { Select } from "../kit/basics";
import { readOnly } from "../site";
import { setOnProposals } from "../state/actions";
import { reference } from "../state/view";

export function PoolChoice(): VNode | null {
  const pools = Object.entries(reference.value?.pools ?? {});
  const applicants = pools.filter(([key]) => ["public_safety", "bilt", "smr"].includes(key));
  return readOnly ? null : (
    <Select
      label="The applicant's pool"
      value=""
      options={[["", "Not stated"], ...applicants]}
      onChange={(pool) => setOnProposals({ pool })}
    />
  );
}
