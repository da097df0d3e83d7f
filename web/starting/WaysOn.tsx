/** Where there is no FCC data: the reason, and the two ways on. */
import type { VNode } from "preact";
import { Button } from "../kit/basics";
import { dialog, report } from "../state/ui";
import { startPractice } from "./start";

export const WaysOnButtons = (): VNode => (
  <div class="buttons">
    <Button onClick={() => (dialog.value = "import")}>Get the FCC's data</Button>
    <Button onClick={() => startPractice().catch(report)}>Try the practice area</Button>
  </div>
);

export const WaysOn = ({ sought }: { sought: string }): VNode => (
  <div class="warning stack tight" role="alert">
    <p>
      <strong>This site has no FCC license data,</strong> so it cannot look up “{sought}”. Import
      the FCC's archives once, and this browser keeps them. Or learn on made-up licenses first.
    </p>
    <WaysOnButtons />
    <p class="hint">
      If you run this site yourself, <code>python3 build.py serve --fcc</code> fetches the data.
    </p>
  </div>
);
