/** A Python editor. It lives in a shadow root, where its styles need no inline style sheet. */
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { python } from "@codemirror/lang-python";
import {
  bracketMatching,
  HighlightStyle,
  indentOnInput,
  indentUnit,
  syntaxHighlighting,
} from "@codemirror/language";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { tags } from "@lezer/highlight";

const COLORS = HighlightStyle.define([
  { tag: tags.keyword, color: "var(--accent)", fontWeight: "600" },
  { tag: [tags.string, tags.special(tags.string)], color: "var(--pass)" },
  { tag: [tags.number, tags.bool, tags.null], color: "var(--review)" },
  { tag: tags.comment, color: "var(--soft)", fontStyle: "italic" },
]);
const LOOK = EditorView.theme({
  "&": { border: "1px solid var(--edge)", borderRadius: "6px", background: "var(--page)" },
  "&.cm-focused": { outline: "2px solid var(--accent)" },
  ".cm-scroller": { font: "inherit" },
  ".cm-content": { caretColor: "var(--ink)" },
  ".cm-gutters": { color: "var(--soft)", background: "none", borderColor: "var(--line)" },
});

/** Left to type over a selection, Chromium adds inline styles, which the page's policy forbids. */
const TYPING_OVER = EditorView.domEventHandlers({
  beforeinput({ inputType, data }, view) {
    if (inputType !== "insertText" || view.state.selection.main.empty) return false;
    view.dispatch(view.state.replaceSelection(data ?? ""), { userEvent: "input.type" });
    return true;
  },
});

/** Tab is left to move the focus, so that the keyboard is never trapped. */
export function createEditor(
  host: HTMLElement,
  code: string,
  label: string,
  run: () => void,
): EditorView {
  const root = host.attachShadow({ mode: "open" });
  const runs = (): boolean => {
    run();
    return true;
  };
  return new EditorView({
    doc: code,
    root,
    parent: root,
    extensions: [
      keymap.of([{ key: "Mod-Enter", run: runs }, ...defaultKeymap, ...historyKeymap]),
      [python(), indentUnit.of("    "), indentOnInput(), bracketMatching(), history()],
      [lineNumbers(), syntaxHighlighting(COLORS), LOOK, EditorView.lineWrapping, TYPING_OVER],
      EditorView.contentAttributes.of({ "aria-label": label }),
    ],
  });
}
