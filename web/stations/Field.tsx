/** A text field whose value the engine reads. Refused text stays in place, with the reason beside it. */
import { useSignal } from "@preact/signals";
import type { ComponentChildren, VNode } from "preact";
import { useEffect, useId } from "preact/hooks";
import { InputError } from "../engine/client";
import { Label } from "../kit/basics";
import { messageOf } from "../site";
import { refusedFields } from "../state/ui";

interface Props {
  label: string;
  value: string;
  /** Rejects if the text cannot be used. */
  onCommit: (text: string) => unknown;
  unit?: string;
  hint?: ComponentChildren;
  placeholder?: string;
  list?: string;
  disabled?: boolean;
}

export function Field({
  label,
  value,
  onCommit,
  unit,
  hint,
  placeholder,
  list,
  disabled,
}: Props): VNode {
  const id = useId();
  const draft = useSignal<string | null>(null);
  const problem = useSignal<string | null>(null);
  const refused = problem.value !== null;
  useEffect(() => {
    if (!refused) return;
    refusedFields.value++;
    return () => void refusedFields.value--;
  }, [refused]);
  useEffect(() => {
    if (problem.peek()) draft.value = problem.value = null; // undone, or changed from elsewhere
  }, [value]);

  const commit = async (text: string): Promise<void> => {
    try {
      await onCommit(text);
      problem.value = null;
      if (draft.peek() === text) draft.value = null;
    } catch (error) {
      const reason = error instanceof InputError ? error.reason : messageOf(error);
      problem.value = /^(is|must|has|needs) /.test(reason) ? `${label} ${reason}` : reason;
    }
  };
  return (
    <div class="field">
      <Label id={id} label={label} unit={unit} />
      <input
        id={id}
        type="text"
        autocomplete="off"
        spellcheck={false}
        value={draft.value ?? value}
        placeholder={placeholder}
        list={list}
        disabled={disabled}
        aria-invalid={refused}
        aria-describedby={`${id}-note`}
        onInput={(event) => (draft.value = event.currentTarget.value)}
        onChange={(event) => commit(event.currentTarget.value)}
        onKeyDown={(event) => {
          if (event.key === "Escape" && draft.peek() !== null) draft.value = problem.value = null;
        }}
      />
      <div id={`${id}-note`} class="field-note">
        {refused ? (
          <span class="problem" role="alert">
            {problem.value}
          </span>
        ) : (
          hint
        )}
      </div>
    </div>
  );
}
