/** Which licenses are the applicant's own. A like name is only a suggestion, for the user to tick. */
import type { VNode } from "preact";
import { Button, Checkbox, useFirst } from "../kit/basics";
import { setOwn } from "../state/actions";
import { study } from "../state/study";
import { ownToConfirm } from "../state/ui";

const MOST_NAMED = 6;

export function OwnLicenses(): VNode | null {
  const { own = [], alike = [] } = ownToConfirm.value ?? {};
  const [suggested, more] = useFirst(alike, 8);
  if (!own.length) return null;
  const { applicant, own_call_signs = [] } = study.value;
  const rest = own.length > MOST_NAMED ? ` and ${own.length - MOST_NAMED} more` : "";
  return (
    <section class="card stack tight" aria-label="Your own licenses">
      <p>
        <strong>Taken as yours,</strong> and so not as a neighbor:{" "}
        {own.slice(0, MOST_NAMED).join(", ") + rest}
        {applicant && `, of ${applicant}`}
        {own.length > 1 && ", all under one FCC registration number (FRN)"}.
      </p>
      {alike.length > 0 && (
        <p>
          <strong>{alike.length > 1 ? "Are these yours too?" : "Is this yours too?"}</strong> The
          name is the same, but names repeat. A license counts as a neighbor unless you tick it.
        </p>
      )}
      <div class="buttons">
        {suggested.map((sign) => (
          <Checkbox
            key={sign}
            checked={own_call_signs.includes(sign)}
            onChange={(isOwn) => setOwn(sign, isOwn)}
          >
            {sign}
          </Checkbox>
        ))}
        {more}
        <Button onClick={() => (ownToConfirm.value = null)}>Confirm</Button>
      </div>
    </section>
  );
}
