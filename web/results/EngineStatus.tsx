/** The engine loading, or the reason that it could not. */
import type { VNode } from "preact";
import { engine } from "../engine/client";
import { Button, Meter } from "../kit/basics";

export function EngineStatus(): VNode {
  const status = engine.status.value;
  if (status.state !== "failed") {
    const fraction =
      status.state === "loading" ? status.fraction : Number(status.state === "ready");
    return (
      <Meter
        label={fraction < 1 ? "Loading the engine" : "Starting the engine"}
        fraction={0.02 + 0.85 * fraction} // an indeterminate bar's animation would slow the start
      />
    );
  }
  return (
    <div class="stack tight" role="alert">
      <strong>The engine is not running, so nothing has been checked.</strong>
      <p>Cause: {status.message}. Your work is intact.</p>
      <div>
        <Button kind="primary" onClick={() => engine.start()}>
          Retry
        </Button>
      </div>
    </div>
  );
}
