/** ERP from a transmitter's output, the losses on the way, and the antenna's gain. */
import { untracked, useSignal, useSignalEffect } from "@preact/signals";
import type { VNode } from "preact";
import { useContext, useRef } from "preact/hooks";
import { engine } from "../engine/client";
import type { Transmitter } from "../engine/contracts";
import { Button, Disclosure, Input, Problem, Select } from "../kit/basics";
import { messageOf } from "../site";
import { discard, refuse } from "../state/refusals";
import { FormOf } from "./Field";

const LABEL = "Transmitter";

interface Props {
  known?: Transmitter;
  /** The gain that the antenna's pattern file gives. */
  patternGainDbd?: number;
  /** Given whether the figures will turn out to be sound, as soon as they are left. */
  onStart?: (isSound: Promise<boolean>) => unknown;
  onWorkedOut: (erp_w: number, transmitter: Transmitter) => unknown;
}

function Figures({ known, patternGainDbd, onStart, onWorkedOut }: Props): VNode {
  const output = useSignal(String(known?.output_w ?? ""));
  const losses = useSignal(String(known?.losses_db ?? ""));
  const gain = useSignal(String(known?.gain_dbd ?? patternGainDbd ?? ""));
  const [unit, problem] = [useSignal("dBd"), useSignal<string | null>(null)];
  const [isTyped, station] = [useRef(false), useContext(FormOf)];
  // In a station's form, figures that are refused hold the verdict back, as a field's text does.
  useSignalEffect(() => {
    if (station === null || problem.value === null) return;
    const text = [output, losses, gain].map((one) => one.peek()).join(", ");
    untracked(() =>
      refuse({ station: null, label: LABEL, text, problem: `${problem}`, value: "" }),
    );
    return () => discard(null, LABEL);
  });
  const apply = async (): Promise<boolean> => {
    const withUnit = /db/i.test(gain.peek()) ? gain.peek() : `${gain.peek()} ${unit.peek()}`;
    try {
      const typed = { output: output.peek(), losses: losses.peek(), gain: withUnit };
      await onWorkedOut(...(await engine.call("forms.erp", typed)));
      problem.value = null;
    } catch (error) {
      problem.value = messageOf(error);
    }
    return problem.peek() === null;
  };
  const workOut = (): void => {
    isTyped.current = false;
    const isSound = apply();
    onStart?.(isSound);
  };
  /** Figures that are typed and left count, as those of any other field do. */
  const onFocusOut = ({ currentTarget, relatedTarget }: FocusEvent): void => {
    if (!isTyped.current || (currentTarget as Node).contains(relatedTarget as Node | null)) return;
    if (output.peek().trim()) workOut();
    else {
      problem.value = null;
      onStart?.(Promise.resolve(true));
    }
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== "Enter" || !(event.target instanceof HTMLInputElement)) return;
    event.preventDefault(); // it must not send the form around it
    workOut();
  };
  return (
    <fieldset
      class="stack tight"
      aria-label={LABEL}
      onKeyDown={onKeyDown}
      onInput={() => (isTyped.current = true)}
      onFocusOut={onFocusOut}
    >
      <div class="columns">
        <Input label="Transmitter output" unit="W" text={output} />
        <Input label="Line and combiner losses" unit="dB" text={losses} placeholder="0" />
        <Input label="Antenna gain" text={gain} />
        <Select
          label="Gain is in"
          value={unit.value}
          options={["dBd", "dBi"].map((name) => [name, name])}
          onChange={(value) => (unit.value = value)}
        />
      </div>
      <Problem text={problem.value} />
      <div>
        <Button onClick={workOut}>Work it out</Button>
      </div>
    </fieldset>
  );
}

export const ErpFromTransmitter = (props: Props): VNode => (
  <Disclosure title="Work out the power from the transmitter">
    <Figures {...props} />
  </Disclosure>
);
