/** ERP from a transmitter's output, the losses on the way, and the antenna's gain. */
import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useContext, useRef } from "preact/hooks";
import { engine } from "../engine/client";
import type { Transmitter } from "../engine/contracts";
import { Button, Disclosure, Input, Problem, Select } from "../kit/basics";
import { messageOf } from "../site";
import { discard, refusals, refuse } from "../state/refusals";
import { FormOf } from "./Field";

const [LABEL, BETWEEN] = ["Transmitter", "; "];

interface Props {
  known?: Transmitter;
  /** The gain that the antenna's pattern file gives. */
  patternGainDbd?: number;
  /** Given whether the figures will turn out to be sound, as soon as they are left. */
  onStart?: (isSound: Promise<boolean>) => unknown;
  onWorkedOut: (erp_w: number, transmitter: Transmitter) => unknown;
}

function Figures({ known, patternGainDbd, onStart, onWorkedOut }: Props): VNode {
  // In a station's form, figures that are refused hold the verdict back, as a field's text does.
  const [isTyped, station] = [useRef(false), useContext(FormOf)];
  const refusal = refusals.value.find((one) => one.station === station && one.label === LABEL);
  const left = refusal?.text.split(BETWEEN) ?? [];
  const output = useSignal(left[0] ?? String(known?.output_w ?? ""));
  const losses = useSignal(left[1] ?? String(known?.losses_db ?? ""));
  const gain = useSignal(left[2] ?? String(known?.gain_dbd ?? patternGainDbd ?? ""));
  const [unit, problem] = [useSignal("dBd"), useSignal<string | null>(null)];
  const settle = (reason: string | null): void => {
    const text = [output, losses, gain].map((one) => one.peek()).join(BETWEEN);
    if (station === null) problem.value = reason;
    else if (reason === null) discard(station, LABEL);
    else refuse({ station, label: LABEL, text, problem: reason, value: "" });
  };
  const apply = async (): Promise<boolean> => {
    const withUnit = /db/i.test(gain.peek()) ? gain.peek() : `${gain.peek()} ${unit.peek()}`;
    try {
      const typed = { output: output.peek(), losses: losses.peek(), gain: withUnit };
      await onWorkedOut(...(await engine.call("forms.erp", typed)));
      settle(null);
      return true;
    } catch (error) {
      settle(messageOf(error));
      return false;
    }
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
      settle(null);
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
      <Problem text={refusal?.problem ?? problem.value} />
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
