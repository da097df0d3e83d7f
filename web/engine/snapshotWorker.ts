/** The worker that makes the snapshot, and then ends. */
import { makeSnapshot } from "./snapshot";

makeSnapshot()
  .catch(() => {}) // the next visit starts in the usual way, and tries again
  .finally(() => self.close());
