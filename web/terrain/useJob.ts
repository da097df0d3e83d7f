/** A long job of the engine's, run again whenever what it depends on changes. */
import { useEffect, useState } from "preact/hooks";
import { engine, type Progress, wasInterrupted } from "../engine/client";
import type { Jobs } from "../engine/contracts";
import { messageOf } from "../site";
import { inputs as studyInputs, synced } from "../state/sync";
import { supplyTiles } from "./tiles";

interface JobState<Name extends keyof Jobs> {
  result?: Jobs[Name]["result"];
  partial?: Jobs[Name]["partial"];
  progress?: Progress;
  error?: unknown;
}

/**
 * With `args` null nothing runs. A result is only ever returned for the inputs that it is for: by
 * default, all those of the study.
 */
export function useJob<Name extends keyof Jobs>(
  name: Name,
  args: Jobs[Name]["args"] | null,
  dependsOn: unknown[] = [studyInputs.value],
): JobState<Name> & { problem?: string } {
  const inputs = [JSON.stringify(args), engine.generation.value, ...dependsOn];
  const [state, setState] = useState<JobState<Name> & { inputs: unknown[] }>({ inputs: [] });
  useEffect(() => {
    if (!args) return;
    const controller = new AbortController();
    const { signal } = controller;
    let soFar: JobState<Name> = {};
    const show = (news: JobState<Name>): void => {
      soFar = { ...soFar, ...news };
      if (!signal.aborted) setState({ ...soFar, inputs });
    };
    synced()
      .then(() =>
        engine.job(name, args, {
          signal,
          supplyTiles,
          onProgress: (progress) => show({ progress }),
          onPartial: (partial) => show({ partial }),
        }),
      )
      .then(
        (result) => show({ result, progress: undefined }),
        (error) => wasInterrupted(error) || show({ error, progress: undefined }),
      );
    return () => controller.abort();
  }, inputs);
  if (inputs.some((input, i) => input !== state.inputs[i])) return {};
  return state.error ? { ...state, problem: messageOf(state.error) } : state;
}
