/** A spaced set of passing channels, for a trunked system. */
import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { engine } from "../engine/client";
import type { ChannelRow } from "../engine/contracts";
import { Button, Input, Problem } from "../kit/basics";
import { counted, mhz } from "../kit/format";
import { messageOf, readOnly } from "../site";
import { adoptFrequencies } from "../state/actions";
import { report } from "../state/ui";
import { finderSites } from "./finder";

export function Trunked({ rows }: { rows: ChannelRow[] }): VNode {
  const [count, spacing] = [useSignal("5"), useSignal("250")];
  const picked = useSignal<ChannelRow[] | null>(null);
  const problem = useSignal<string | null>(null);
  useEffect(() => {
    const [wanted, spacing_khz] = [Math.round(Number(count.value)), Number(spacing.value)];
    picked.value = null;
    problem.value = Number.isNaN(wanted + spacing_khz) ? "Give both as plain numbers." : null;
    if (problem.peek()) return;
    engine.call("channels.pick", { ranked: rows, count: wanted, spacing_khz }).then(
      (found) => (picked.value = found),
      (error) => (problem.value = messageOf(error)),
    );
  }, [rows, count.value, spacing.value]);
  const found = picked.value;
  const adopt = (): unknown =>
    adoptFrequencies(finderSites.peek(), found?.map((row) => row.mhz) ?? []).catch(report);
  return (
    <>
      <div class="columns">
        <Input label="Channels wanted" text={count} />
        <Input label="Least spacing" unit="kHz" text={spacing} />
      </div>
      <Problem text={problem.value} />
      {found && found.length < Number(count.value) && (
        <p class="problem">Only {counted(found.length, "channel")} can pass at that spacing.</p>
      )}
      {found && found.length > 0 && (
        <>
          <p>{found.map((row) => `${mhz(row.mhz)} (${row.channel})`).join(", ")}</p>
          <div>
            <Button kind="primary" disabled={readOnly} onClick={adopt}>
              Use these {counted(found.length, "channel")}
            </Button>
          </div>
        </>
      )}
    </>
  );
}
