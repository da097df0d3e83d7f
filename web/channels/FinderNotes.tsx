/** What holds of many channels at once: the pools, a border, and emissions that are too wide. */
import type { VNode } from "preact";
import type { Channels } from "../engine/contracts";
import { Button, Disclosure } from "../kit/basics";
import { BorderTerrain } from "../results/BorderTerrain";
import { PoolChoice } from "../results/PoolChoice";
import { readOnly } from "../site";
import { setOnProposals } from "../state/actions";
import { proposedStations } from "../state/study";
import { poolName } from "./words";

export function FinderNotes({ found: { by_pool, narrowed, border } }: { found: Channels }): VNode {
  const counts = Object.entries(by_pool ?? {}).map(([pool, n]) => `${n} ${poolName(pool)}`);
  const narrow = (): unknown =>
    setOnProposals({ emissions: narrowed?.emissions }, proposedStations.peek());
  return (
    <>
      {by_pool && (
        <div class="stack tight">
          <p>
            {counts.length > 0 && `Open by pool: ${counts.join(", ")}. `}Most channels are for one
            kind of applicant, and your eligibility has not been checked.
          </p>
          <PoolChoice />
        </div>
      )}
      {narrowed && (
        <p>
          {narrowed.sentence}{" "}
          {narrowed.open > 0 && !readOnly && (
            <Button kind="link" onClick={narrow}>
              Use only {narrowed.emissions.join(", ")}
            </Button>
          )}
        </p>
      )}
      {border.length > 0 && (
        <Disclosure title="The other country's channels, and the flux at the border">
          {border.map(({ sentence }) => (
            <p key={sentence}>{sentence}</p>
          ))}
          <BorderTerrain findings={border} />
        </Disclosure>
      )}
    </>
  );
}
