/** What else to do before filing. What applies to everyone is folded into one line. */
import type { VNode } from "preact";
import type { Notice, View } from "../engine/contracts";
import { Button, Disclosure } from "../kit/basics";
import { saveExport } from "../sharing/downloads";
import { embedded } from "../site";

const DRAFTED = ["quiet-zone", "arecibo"];

const List = ({ notices }: { notices: Notice[] }): VNode => (
  <ul class="notices-list">
    {notices.map(({ kind, sentence, paragraph }) => (
      <li key={sentence}>
        {sentence} <span class="cite">§ {paragraph}</span>{" "}
        {DRAFTED.includes(kind) && !embedded && (
          <Button kind="link" onClick={() => saveExport("letters")}>
            Draft the notice
          </Button>
        )}
      </li>
    ))}
  </ul>
);

export function Notices({ shown }: { shown: View }): VNode | null {
  const particular = shown.notices.filter(({ general }) => !general);
  const general = shown.verdict === "fail" ? [] : shown.notices.filter((one) => one.general);
  if (!particular.length && !general.length) return null;
  const steps = `${new Set(general.map(({ kind }) => kind)).size} steps for everyone`;
  return (
    <section class="stack tight" aria-label="Before you file">
      {particular.length > 0 && (
        <>
          <h3>Before you file</h3>
          <List notices={particular} />
        </>
      )}
      {general.length > 0 && (
        <Disclosure title={particular.length ? `And ${steps}` : `Before you file: ${steps}`}>
          <List notices={general} />
        </Disclosure>
      )}
    </section>
  );
}
