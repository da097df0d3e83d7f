/** The studies that this browser holds. */
import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { openRecord } from "../importing/opening";
import { Button, Dialog, Problem } from "../kit/basics";
import { counted } from "../kit/format";
import { closeDialog } from "../state/ui";
import { deleteRecord, recentRecords, type StudyRecord } from "./records";
import { slot } from "./storage";

export function RecentDialog(): VNode {
  const records = useSignal<StudyRecord[]>([]);
  const problem = useSignal<string | null>(null);
  const refresh = (): unknown =>
    recentRecords().then(
      (found) => (records.value = found),
      () => (problem.value = "This browser's storage is not available."),
    );
  useEffect(() => void refresh(), []);
  const name = (record: StudyRecord): string => record.study.title || "Untitled study";
  return (
    <Dialog title="Studies in this browser" onClose={closeDialog}>
      <p class="hint">A browser may clear its storage. Save anything you need to a file.</p>
      <Problem text={problem.value} />
      <ul class="rows">
        {records.value.map((record) => (
          <li key={record.id} class="remedy">
            <strong>{name(record)}</strong>
            <p class="hint">
              {counted(record.study.stations.length, "station")}, saved{" "}
              {new Date(record.savedAt).toLocaleString()}
            </p>
            {record.id === slot.value?.id ? (
              <p class="hint">Open now</p>
            ) : (
              <div class="buttons">
                <Button
                  label={`Open ${name(record)}`}
                  onClick={() => {
                    openRecord(record);
                    closeDialog();
                  }}
                >
                  Open
                </Button>
                <Button
                  kind="danger"
                  label={`Delete ${name(record)}`}
                  onClick={() =>
                    confirm(`Delete “${name(record)}” for good?`) &&
                    deleteRecord(record.id).then(refresh)
                  }
                >
                  Delete
                </Button>
              </div>
            )}
          </li>
        ))}
      </ul>
    </Dialog>
  );
}
