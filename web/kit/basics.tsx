/** Small parts used throughout. */
import { type Signal, useSignal } from "@preact/signals";
import { type ComponentChildren, Fragment, type VNode } from "preact";
import { useEffect, useId, useRef } from "preact/hooks";
import type { Progress } from "../engine/client";
import type { Verdict } from "../engine/contracts";
import { VERDICT_LABELS } from "./format";

const ICONS = {
  pass: "M5 12.5l4.5 4.5L19 7.5",
  fail: "M6 6l12 12M18 6L6 18",
  review: "M8.5 8.5a3.5 3.5 0 1 1 5.3 3c-1.2.8-1.8 1.4-1.8 2.7M12 18.5v.1",
  conditional: "M12 5v9M12 18.5v.1",
  undo: "M9 5L4 10l5 5M4 10h10a5 5 0 0 1 0 10h-3",
  redo: "M15 5l5 5-5 5M20 10H10a5 5 0 0 0 0 10h3",
  down: "M7 10l5 5 5-5",
  back: "M14 6l-6 6 6 6",
  plus: "M12 5v14M5 12h14",
  fit: "M4 9V4h5M20 9V4h-5M4 15v5h5M20 15v5h-5",
};

export const Icon = ({ name }: { name: keyof typeof ICONS }): VNode => (
  <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
    <path d={ICONS[name]} />
  </svg>
);

export const Badge = ({ verdict }: { verdict: Verdict }): VNode => (
  <span class={`badge ${verdict}`}>
    <Icon name={verdict} />
    {VERDICT_LABELS[verdict]}
  </span>
);

interface ButtonProps {
  onClick: () => unknown;
  children?: ComponentChildren;
  /** "primary", "quiet", "link" or "danger". */
  kind?: string;
  label?: string;
  disabled?: boolean;
  pressed?: boolean;
}

export const Button = ({
  onClick,
  children,
  kind = "",
  label,
  disabled,
  pressed,
}: ButtonProps): VNode => (
  <button
    type="button"
    class={`button ${kind}`}
    onClick={() => onClick()}
    aria-label={label}
    title={label}
    aria-pressed={pressed}
    disabled={disabled}
  >
    {children}
  </button>
);

export const Meter = ({ label, fraction }: Progress): VNode => (
  <label class="meter">
    <span>{label}…</span>
    <progress value={fraction || undefined} />
  </label>
);

export const Problem = ({ text }: { text?: string | null }): VNode | null =>
  text ? (
    <p class="problem" role="alert">
      {text}
    </p>
  ) : null;

export const Bullets = ({ items, kind = "" }: { items: string[]; kind?: string }): VNode | null =>
  items.length ? (
    <ul class={`bullets ${kind}`}>
      {items.map((item) => (
        <li key={item}>{item}</li>
      ))}
    </ul>
  ) : null;

/** Labels, each with a sentence. */
export const Facts = ({ steps }: { steps: string[][] }): VNode => (
  <dl class="facts">
    {steps.map(([label, text]) => (
      <Fragment key={label}>
        <dt>{label}</dt>
        <dd>{text}</dd>
      </Fragment>
    ))}
  </dl>
);

export const Label = ({ id, label, unit }: { id: string; label: string; unit?: string }): VNode => (
  <label for={id}>
    {label}
    {unit && <span class="unit"> ({unit})</span>}
  </label>
);

interface InputProps {
  label: string;
  text: Signal<string>;
  unit?: string;
  placeholder?: string;
}

/** A text field that is read only when its form is sent. */
export function Input({ label, text, unit, placeholder }: InputProps): VNode {
  const id = useId();
  return (
    <div class="field">
      <Label id={id} label={label} unit={unit} />
      <input
        id={id}
        type="text"
        autocomplete="off"
        value={text.value}
        placeholder={placeholder}
        onInput={(event) => (text.value = event.currentTarget.value)}
      />
    </div>
  );
}

interface SelectProps {
  label: string;
  value: string;
  options: (readonly [string, string])[];
  onChange: (value: string) => void;
  disabled?: boolean;
  /** Keep the label for screen readers only. */
  bare?: boolean;
}

export function Select({ label, value, options, onChange, disabled, bare }: SelectProps): VNode {
  const id = useId();
  return (
    <div class="field">
      <label for={id} class={bare ? "unseen" : undefined}>
        {label}
      </label>
      <select
        id={id}
        value={value}
        disabled={disabled}
        onChange={(event) => onChange(event.currentTarget.value)}
      >
        {options.map(([key, text]) => (
          <option key={key} value={key}>
            {text}
          </option>
        ))}
      </select>
    </div>
  );
}

interface CheckboxProps {
  checked: boolean;
  onChange: (checked: boolean) => void;
  children: ComponentChildren;
  disabled?: boolean;
}

export const Checkbox = ({ checked, onChange, children, disabled }: CheckboxProps): VNode => (
  <label class="check">
    <input
      type="checkbox"
      checked={checked}
      disabled={disabled}
      onChange={(event) => onChange(event.currentTarget.checked)}
    />
    <span>{children}</span>
  </label>
);

/** Ask for files. The input is kept in the page until then, as Safari needs. */
export function chooseFiles(onFiles: (files: File[]) => unknown, multiple = true): void {
  const input = Object.assign(document.createElement("input"), {
    type: "file",
    multiple,
    hidden: true,
  });
  input.addEventListener("cancel", () => input.remove());
  input.addEventListener("change", () => {
    onFiles([...(input.files ?? [])]);
    input.remove();
  });
  document.body.append(input);
  input.click();
}

interface DialogProps {
  title: string;
  onClose: () => void;
  children: ComponentChildren;
  wide?: boolean;
}

export function Dialog({ title, onClose, children, wide }: DialogProps): VNode {
  const element = useRef<HTMLDialogElement>(null);
  useEffect(() => {
    const opener = document.activeElement;
    element.current?.showModal();
    return () => opener instanceof HTMLElement && opener.focus();
  }, []);
  return (
    <dialog ref={element} class={wide ? "wide" : undefined} aria-label={title} onClose={onClose}>
      <div class="dialog-head">
        <h2>{title}</h2>
        <Button kind="quiet" label="Close" onClick={onClose}>
          <Icon name="fail" />
        </Button>
      </div>
      <div class="stack">{children}</div>
    </dialog>
  );
}

/** A button that shows a list of buttons and links, and hides it again once one is used. */
export function Menu({ label, children }: { label: string; children: ComponentChildren }): VNode {
  const open = useSignal(false);
  const root = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const toggle = root.current?.firstElementChild as HTMLElement;
    const close = (event: Event): void => {
      const target = event.target as Node;
      const inside = root.current?.contains(target);
      if (!open.peek()) return;
      if (
        event instanceof KeyboardEvent
          ? event.key === "Escape"
          : !inside || (event.type === "click" && !toggle.contains(target))
      ) {
        if (inside) toggle.focus();
        open.value = false;
      }
    };
    const types = ["click", "focusin", "keydown"];
    for (const type of types) document.addEventListener(type, close);
    return () => types.forEach((type) => void document.removeEventListener(type, close));
  }, []);
  return (
    <div class="menu" ref={root}>
      <button
        type="button"
        class="button quiet"
        aria-expanded={open.value}
        onClick={() => (open.value = !open.value)}
      >
        {label}
        <Icon name="down" />
      </button>
      {open.value && <div class="menu-list">{children}</div>}
    </div>
  );
}

/** The first part of a long list, and a button for more. */
export function useFirst<T>(items: T[], step: number): [T[], VNode | null] {
  const count = useSignal(step);
  const left = items.length - count.value;
  const more = (
    <Button kind="link more" onClick={() => (count.value += 4 * step)}>
      Show more ({left.toLocaleString("en-US")} left)
    </Button>
  );
  return [items.slice(0, count.value), left > 0 ? more : null];
}

/** Content that is only built while it is open. */
export function Disclosure({
  title,
  open = false,
  children,
}: {
  title: string;
  open?: boolean;
  children: ComponentChildren;
}): VNode {
  const shown = useSignal(open);
  return (
    <details open={shown.value} onToggle={(event) => (shown.value = event.currentTarget.open)}>
      <summary>{title}</summary>
      {shown.value && <div class="stack tight">{children}</div>}
    </details>
  );
}
