/** Planning a whole system: the request, the plan, and what would complete one that is short. */
import { batch, useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { ShownPlan, Station } from "../engine/contracts";
import { Badge, Bullets, Button, Meter, Problem } from "../kit/basics";
import { ReadingLink } from "../results/Reading";
import { Warnings } from "../results/Warnings";
import { embedded, readOnly } from "../site";
import { announce } from "../state/actions";
import { change, study, withStations } from "../state/study";
import { planning, tab } from "../state/ui";
import { isSettled } from "../state/view";
import { useJob } from "../terrain/useJob";
import { PlanForm } from "./PlanForm";
import { PlanGrid } from "./PlanGrid";
import { planLead, request } from "./request";

const [QUICK_S, PATIENT_S] = [1, 20];

/** A proposal that the plan leaves out goes from the study, as it did from the plan's own check. */
function carryOut(plan: ShownPlan, changed: Station[], words: string): void {
  const kept = new Set(plan.stations.map(({ id }) => id));
  const stations = study.peek().stations.filter((s) => s.role !== "proposed" || kept.has(s.id));
  batch(() => {
    change(withStations([...plan.stations, ...changed], { ...study.peek(), stations }));
    [planning.value, tab.value] = [false, "results"];
  });
  announce(words);
  if (!embedded) window.scrollTo(0, 0);
}

function Shortfall({ plan, isFinal }: { plan: ShownPlan; isFinal: boolean }): VNode {
  return (
    <section class="stack tight">
      <Bullets kind="plain" items={plan.short.map(({ sentence }) => sentence)} />
      {plan.completions.length > 0 && <h3>Any one of these would complete it</h3>}
      <ul class="rows" aria-label="What would complete the plan">
        {plan.completions.map(({ kind, sentence, stations, verdict }) => (
          <li key={kind} class="remedy">
            <p>{sentence}</p>
            <div class="buttons">
              <Button
                disabled={readOnly}
                onClick={() => carryOut(plan, stations, `The plan is in the study. ${sentence}`)}
              >
                {kind === "letters" ? "We have these letters: use that plan" : "Use that plan"}
              </Button>
              <Badge verdict={verdict} />
            </div>
          </li>
        ))}
      </ul>
      {isFinal && !plan.completions.length && (
        <p>Neither less power, a narrower emission nor a few letters was found to complete it.</p>
      )}
    </section>
  );
}

function titleOf({ complete, timed_out, short }: ShownPlan): string {
  if (complete) return "A complete plan";
  return timed_out
    ? "No complete plan yet"
    : short.length
      ? "A partial plan"
      : "A plan with a doubt";
}

export function Planner(): VNode {
  const [asked, patientFor] = [request.value, useSignal<unknown>(null)];
  const seconds = patientFor.value === asked ? PATIENT_S : QUICK_S;
  const args = asked && isSettled.value ? { request: asked, seconds } : null;
  const { result, partial, progress, problem } = useJob("planning.plan", args);
  const plan = result ?? partial;
  // The last grid stays, dimmed, so that the keyboard keeps its place in it.
  const last = useRef(plan);
  last.current = plan ?? last.current;
  useEffect(() => {
    planLead.value = plan
      ? { title: titleOf(plan), sentence: plan.sentence, provisional: plan.provisional }
      : null;
    return () => {
      planLead.value = null;
    };
  }, [plan]);
  const canUse = plan?.sites.every(({ frequencies_mhz }) => frequencies_mhz.length > 0);
  return (
    <div class="stack" data-plan={result ? result.complete : undefined}>
      <div>
        <Button kind="link" onClick={() => (planning.value = false)}>
          ← The list of channels
        </Button>
      </div>
      <PlanForm />
      <Problem text={asked ? problem : "Give the channels and the spacing as plain numbers."} />
      {asked && !result && !problem && (
        <Meter {...(progress ?? { label: "Planning", fraction: 0 })} />
      )}
      {plan && (
        <div class="stack tight">
          <p>
            <Badge verdict={plan.verdict} /> {plan.short.length ? "As far as it goes: " : ""}
            {plan.headline}.
          </p>
          <div class="buttons">
            <Button
              kind={plan.complete ? "primary" : ""}
              disabled={readOnly || !canUse}
              onClick={() => carryOut(plan, [], "The plan is in the study.")}
            >
              {plan.short.length ? "Use the partial plan" : "Use this plan"}
            </Button>
            {!plan.is_best && seconds === QUICK_S && (
              <Button onClick={() => (patientFor.value = asked)}>Search longer</Button>
            )}
          </div>
        </div>
      )}
      {plan && plan.short.length > 0 && <Shortfall plan={plan} isFinal={Boolean(result)} />}
      {last.current && (
        <div class={plan ? undefined : "outdated"}>
          <PlanGrid sites={last.current.sites} />
        </div>
      )}
      {plan && <Warnings of={plan} />}
      <p class="hint">
        Your own sites keep clear of each other, by the reading <ReadingLink name="plan" />.
      </p>
    </div>
  );
}
