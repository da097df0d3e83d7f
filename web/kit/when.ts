/** Waiting on signals. */
import { effect } from "@preact/signals";

/** Resolves, with its value, once a function of some signals gives something and has stayed so. */
export function when<T>(test: () => T | false | null | undefined): Promise<T> {
  return new Promise((resolve) => {
    const stop = effect(() => {
      if (!test()) return;
      // Other effects of the same change may yet undo it.
      queueMicrotask(() => {
        const value = test();
        if (!value) return;
        stop();
        resolve(value);
      });
    });
  });
}

const WITHOUT_A_FRAME_MS = 100;

/** Resolves after the next paint, or soon anyway in a tab that is hidden. */
export const painted = (): Promise<unknown> =>
  new Promise((resolve) => {
    requestAnimationFrame(() => setTimeout(resolve));
    setTimeout(resolve, WITHOUT_A_FRAME_MS);
  });
