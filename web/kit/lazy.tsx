/** Parts of the page whose code is downloaded only when they are first shown. */
import { signal } from "@preact/signals";
import type { FunctionComponent } from "preact";
import { useEffect } from "preact/hooks";
import { Meter, Problem } from "./basics";

export function lazy<Props extends object>(
  what: string,
  load: () => Promise<FunctionComponent<Props>>,
): FunctionComponent<Props> {
  const loaded = signal<FunctionComponent<Props> | "failed" | null>(null);
  return (props) => {
    useEffect(() => {
      load().then(
        (component) => (loaded.value = component),
        () => (loaded.value = "failed"),
      );
    }, []);
    const Loaded = loaded.value;
    if (Loaded === null) return <Meter label={`Downloading ${what}`} fraction={0} />;
    if (Loaded !== "failed") return <Loaded {...props} />;
    return <Problem text={`The download of ${what} failed. Reload the page to try again.`} />;
  };
}
