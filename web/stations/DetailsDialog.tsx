/** The study's title, applicant and note. */
import type { VNode } from "preact";
import type { StudyHeader } from "../engine/contracts";
import { Button, Dialog } from "../kit/basics";
import { setHeader } from "../state/actions";
import { study } from "../state/study";
import { closeDialog } from "../state/ui";
import { Field } from "./Field";

export function DetailsDialog(): VNode {
  const { title = "", applicant = "", note = "", own_call_signs = [] } = study.value;
  const set = (field: keyof StudyHeader) => (text: string) => setHeader(field, text);
  return (
    <Dialog title="Title and applicant" onClose={closeDialog}>
      <Field label="Title" value={title} onCommit={set("title")} />
      <Field
        label="Applicant"
        value={applicant}
        hint="Named in the exhibit and the letters."
        onCommit={set("applicant")}
      />
      <Field
        label="The applicant's own call signs"
        value={own_call_signs.join(", ")}
        hint="Separate them with commas. These stations are not protected from the proposal."
        onCommit={set("own_call_signs")}
      />
      <Field label="Note" value={note} onCommit={set("note")} />
      <div>
        <Button kind="primary" onClick={closeDialog}>
          Done
        </Button>
      </div>
    </Dialog>
  );
}
