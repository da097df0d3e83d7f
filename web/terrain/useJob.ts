/** A long job of the engine's, run again whenever what it depends on changes. */
import { useEffect, useState } from "preact/hooks";
import { engine, wasInterrupted } from "../engine/client";
import { messageOf } from "../site";
import { synced } from "../state/view";
import type { Progress } from "../types";
import { terrainPrepared } from "./survey";
import { supplyTiles } from "./tiles";

interface JobState<T> {
  result?: T;
  progress?: Progress;
  error?: string;
}

/** With `args` null nothing runs. A result is only ever returned for the inputs that it is for. */
export function useJob<T>(name: string, args: object | null, dependsOn: unknown[]): JobState<T> {
  const inputs = [JSON.stringify(args), engine.generation.value, ...dependsOn];
  const [state, setState] = useState<JobState<T> & { inputs: unknown[] }>({ inputs: [] });
  useEffect(() => {
    if (!args) return;
    const controller = new AbortController();
    const { signal } = controller;
    const show = (next: JobState<T>): void => {
      if (!signal.aborted) setState({ ...next, inputs });
    };
    Promise.all([synced(), terrainPrepared()])
      .then(() =>
        engine.job<T>(name, args, {
          signal,
          supplyTiles,
          onProgress: (progress) => show({ progress }),
        }),
      )
      .then(
        (result) => show({ result }),
        (error) => wasInterrupted(error) || show({ error: messageOf(error) }),
      );
    return () => controller.abort();
  }, inputs);
  return inputs.every((input, i) => input === state.inputs[i]) ? state : {};
}
