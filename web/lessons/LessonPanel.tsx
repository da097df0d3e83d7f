/** A guided lesson, one step at a time, with the engine's feedback on what the learner has done. */
import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { engine } from "../engine/client";
import type { Feedback, Lesson } from "../engine/contracts";
import { openLesson, openOwnStudy } from "../importing/opening";
import { Button, Icon } from "../kit/basics";
import { config, embedded } from "../site";
import { change } from "../state/study";
import { synced } from "../state/sync";
import { report, reportUnlessInterrupted } from "../state/ui";
import { isCurrent, view } from "../state/view";

export function LessonPanel({ lesson }: { lesson: Lesson }): VNode {
  const index = useSignal(0);
  const feedback = useSignal<(Feedback & { step: unknown }) | null>(null);
  const step = lesson.steps[index.value];
  useEffect(() => {
    if (!isCurrent.value || !step) return;
    engine
      .call("training.feedback", { step })
      .then((found) => (feedback.value = { ...found, step }), reportUnlessInterrupted);
  }, [step, view.value, isCurrent.value]);
  const solve = (): unknown =>
    step &&
    synced()
      .then(() => engine.call("training.solve", { step }))
      .then(change, report);
  const said = feedback.value?.step === step ? feedback.value : null;
  const last = index.value === lesson.steps.length - 1;
  const here = config.lessons.findIndex(({ title }) => title === lesson.title);
  const next = here < 0 ? undefined : config.lessons[here + 1];
  return (
    <section class="lesson stack tight" aria-label="Lesson">
      <div class="list-head">
        <h2>{lesson.title}</h2>
        <span>
          Step {index.value + 1} of {lesson.steps.length}
        </span>
      </div>
      <p>{step?.text}</p>
      <p>
        <strong>Try it:</strong> {step?.task}
      </p>
      <div role="status">
        {said?.text && (
          <p class={said.met ? "achieved" : "hint"}>
            {said.met && <Icon name="pass" />}
            {said.text}
          </p>
        )}
      </div>
      <div class="buttons">
        {!last && (
          <Button kind="primary" disabled={!said?.met} onClick={() => index.value++}>
            Next step
          </Button>
        )}
        {last && next && !embedded && (
          <Button
            kind="primary"
            disabled={!said?.met}
            onClick={() => openLesson(next.id).catch(report)}
          >
            Next lesson
          </Button>
        )}
        {step?.solution && !said?.met && <Button onClick={solve}>Show me</Button>}
        {!embedded && (
          <Button kind="quiet" onClick={openOwnStudy}>
            Leave the lesson
          </Button>
        )}
      </div>
    </section>
  );
}
