/** "Find a channel": four questions, and no frequency. */
import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { StationChoices, Transmitter } from "../engine/contracts";
import { hasFccData, isPractice } from "../importing/packFiles";
import { Button, Checkbox, Input, Meter, Problem, Select } from "../kit/basics";
import { heightUnit } from "../kit/format";
import { messageOf } from "../site";
import { askedCallSign, finding, reportUnlessInterrupted } from "../state/ui";
import { loadReference, reference } from "../state/view";
import { ErpFromTransmitter } from "../stations/ErpFromTransmitter";
import { NoLicenseData, startAt, startFrom } from "./start";
import { WaysOn } from "./WaysOn";
import { type Choice, resolved, Where } from "./Where";

const APPLICANTS: [string, string][] = [
  ["", "Not sure"],
  ["public_safety", "Public safety"],
  ["bilt", "Business or industrial"],
  ["smr", "Commercial carrier (SMR)"],
];

/** Each technology that the matrix lists, with its commonest designator. */
function technologies(): [string, string][] {
  const first = new Map<string, string>();
  for (const { designator, technology, listed } of reference.value?.emissions ?? []) {
    if (listed && !first.has(technology)) first.set(technology, designator);
  }
  const named = (text: string): string => text.replace(/^(?!iDEN)./, (c) => c.toUpperCase());
  return [...first].map(([technology, designator]) => [designator, named(technology)]);
}

export function FindForm(): VNode {
  const [where, height, erp] = [useSignal(""), useSignal(""), useSignal("")];
  const [pool, emission] = [useSignal(""), useSignal("")];
  const [chosen, asChange] = [useSignal<Choice | null>(null), useSignal(false)];
  const worked = useSignal<[string, Transmitter] | null>(null);
  const workingOut = useRef(Promise.resolve(true));
  const [problem, busy] = [useSignal<string | null>(null), useSignal(false)];
  const [practice, notFound] = [useSignal(isPractice.peek()), useSignal("")];
  useEffect(() => {
    if (!askedCallSign.value) return;
    where.value = notFound.value = askedCallSign.value;
    askedCallSign.value = "";
  }, [askedCallSign.value]);
  useEffect(() => void loadReference().catch(reportUnlessInterrupted), []);
  const licensed = chosen.value?.call_sign !== undefined;

  const start = async (): Promise<void> => {
    if (!(await workingOut.current)) throw new Error("Correct the transmitter's figures first.");
    const choice = chosen.peek() ?? (await resolved(where.peek(), practice.peek()));
    const { call_sign, label, point, town } = choice;
    const [workedErp, transmitter] = worked.peek() ?? [];
    const choices: StationChoices = { height: height.peek(), erp: erp.peek(), pool: pool.peek() };
    Object.assign(
      choices,
      { emission: emission.peek() },
      workedErp === choices.erp && { transmitter },
    );
    if (call_sign) await startFrom(call_sign, licensed && asChange.peek(), choices);
    else await startAt(town ? String(point) : label, town ?? "", choices, practice.peek());
  };
  const onSubmit = (event: Event): void => {
    event.preventDefault();
    if (busy.peek()) return;
    [problem.value, notFound.value, busy.value] = [null, "", true];
    start()
      .catch((error) => {
        if (error instanceof NoLicenseData) notFound.value = where.peek().trim();
        else problem.value = messageOf(error).replace(/^the (.+?): (is|must)/, "The $1 $2");
      })
      .finally(() => (busy.value = false));
  };
  const offered = technologies();
  return (
    <form class="find stack" aria-label="Find a channel" onSubmit={onSubmit}>
      <h2>Find a channel</h2>
      {isPractice.value && (
        <Checkbox checked={practice.value} onChange={(checked) => (practice.value = checked)}>
          Stay in the made-up practice area
        </Checkbox>
      )}
      <Where text={where} chosen={chosen} practice={practice.value} />
      {notFound.value && !hasFccData.value && <WaysOn sought={notFound.value} />}
      <div class="columns">
        <Input
          label="Antenna above ground"
          unit={heightUnit()}
          text={height}
          placeholder={licensed ? "As licensed" : undefined}
        />
        <Input
          label="Radiated power, ERP"
          unit="W"
          text={erp}
          placeholder={licensed ? "As licensed" : "100, or as licensed"}
        />
      </div>
      <ErpFromTransmitter
        onStart={(isSound) => (workingOut.current = isSound)}
        onWorkedOut={(erp_w, transmitter) => {
          erp.value = String(erp_w);
          worked.value = [erp.value, transmitter];
        }}
      />
      <div class="columns">
        <Select
          label="Who are you?"
          value={pool.value}
          options={APPLICANTS}
          onChange={(value) => (pool.value = value)}
        />
        <Select
          label="Radio technology"
          value={emission.value}
          options={[["", licensed ? "As licensed" : "P25, or as licensed"], ...offered]}
          onChange={(value) => (emission.value = value)}
        />
      </div>
      {licensed && (
        <Checkbox checked={asChange.value} onChange={(checked) => (asChange.value = checked)}>
          This is a change to the existing station, which keeps its channels
        </Checkbox>
      )}
      <Problem text={problem.value} />
      {busy.value && <Meter label="Looking up the site" fraction={0} />}
      <div class="buttons">
        <button type="submit" class="button primary">
          {licensed && asChange.value ? "Study the change" : "Show the channels"}
        </button>
        <Button onClick={() => (finding.value = false)}>Cancel</Button>
      </div>
    </form>
  );
}
