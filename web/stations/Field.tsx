/** A text field whose value the engine reads. Refused text stays in place, with the reason beside it. */
import { useSignal } from "@preact/signals";
import { type ComponentChildren, createContext, type VNode } from "preact";
import { useContext, useEffect, useId, useRef } from "preact/hooks";
import { InputError } from "../engine/client";
import { Label } from "../kit/basics";
import { messageOf } from "../site";
import { discard, refusals, refuse } from "../state/refusals";

/** The station whose form a field is in. Its refused text is kept when the form is left. */
export const FormOf = createContext<string | null>(null);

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
  const station = useContext(FormOf);
  const now = useRef({ station, value });
  now.current = { station, value };
  const refusal = refusals.value.find((one) => one.station === station && one.label === label);
  useEffect(() => (station === null ? () => discard(null, label) : undefined), [station, label]);
  useEffect(() => {
    if (refusal && refusal.value !== value) discard(station, label); // changed from elsewhere
  }, [value]);

  const commit = async (text: string): Promise<void> => {
    try {
      await onCommit(text);
      for (const name of [station, now.current.station]) discard(name, label);
    } catch (error) {
      const reason = error instanceof InputError ? error.reason : messageOf(error);
      const problem = /^(is|must|has|needs) /.test(reason) ? `${label} ${reason}` : reason;
      refuse({ ...now.current, label, text, problem });
    }
    if (draft.peek() === text) draft.value = null;
  };
  const onKeyDown = ({ key }: KeyboardEvent): void => {
    if (key !== "Escape") return;
    draft.value = null;
    discard(station, label);
  };
  return (
    <div class="field">
      <Label id={id} label={label} unit={unit} />
      <input
        id={id}
        type="text"
        autocomplete="off"
        spellcheck={false}
        value={draft.value ?? refusal?.text ?? value}
        placeholder={placeholder}
        list={list}
        disabled={disabled}
        aria-invalid={refusal !== undefined}
        aria-describedby={`${id}-note`}
        onInput={(event) => (draft.value = event.currentTarget.value)}
        onChange={(event) => commit(event.currentTarget.value)}
        onKeyDown={onKeyDown}
      />
      <div id={`${id}-note`} class="field-note">
        {refusal ? (
          <span class="problem" role="alert">
            {refusal.problem}
          </span>
        ) : (
          hint
        )}
      </div>
    </div>
  );
}
