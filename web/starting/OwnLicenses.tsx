/** The licenses that were taken for the applicant's own, for the user to confirm. */
import type { VNode } from "preact";
import { Button, Checkbox, useFirst } from "../kit/basics";
import { setOwn } from "../state/actions";
import { study } from "../state/study";
import { ownToConfirm } from "../state/ui";

export function OwnLicenses(): VNode | null {
  const [signs, more] = useFirst(ownToConfirm.value, 8);
  if (!signs.length) return null;
  const { applicant, own_call_signs = [] } = study.value;
  const count = ownToConfirm.value.length;
  return (
    <section class="card stack tight" aria-label="Your own licenses">
      <p>
        <strong>{count > 1 ? "Are these yours?" : "Is this yours?"}</strong> Midband takes{" "}
        {count > 1 ? `these ${count} licenses` : "this license"} of {applicant || "the licensee"}{" "}
        for your own, and does not count {count > 1 ? "them" : "it"} as a neighbor.
      </p>
      <div class="buttons">
        {signs.map((sign) => (
          <Checkbox
            key={sign}
            checked={own_call_signs.includes(sign)}
            onChange={(own) => setOwn(sign, own)}
          >
            {sign}
          </Checkbox>
        ))}
        {more}
        <Button onClick={() => (ownToConfirm.value = [])}>Confirm</Button>
      </div>
    </section>
  );
}
