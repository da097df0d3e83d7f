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
