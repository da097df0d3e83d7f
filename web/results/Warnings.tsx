/** The warnings, which are shown whatever the verdict. */
import type { VNode } from "preact";
import type { Result } from "../engine/contracts";
import { Bullets, Button, Disclosure } from "../kit/basics";
import { counted } from "../kit/format";
import { hasTerrain } from "../state/terrain";
import { retryTerrain } from "../terrain/survey";

const WARNINGS_IN_VIEW = 2;

export function Warnings({ of }: { of: Pick<Result, "warnings" | "lacks"> }): VNode | null {
  const [{ warnings }, failed] = [of, of.lacks.includes("failed-terrain")];
  if (!warnings.length && !failed) return null;
  const rest = warnings.slice(WARNINGS_IN_VIEW);
  return (
    <div class="stack tight">
      <Bullets kind="callout" items={warnings.slice(0, WARNINGS_IN_VIEW)} />
      {rest.length > 0 && (
        <Disclosure title={counted(rest.length, "more warning")}>
          <Bullets kind="callout" items={rest} />
        </Disclosure>
      )}
      {failed && hasTerrain.value && (
        <div>
          <Button onClick={retryTerrain}>Retry terrain</Button>
        </div>
      )}
    </div>
  );
}
