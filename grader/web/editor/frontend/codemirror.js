// CodeMirror, set up for Python. Its colours are classes, which editor.css takes from the page's theme.
import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, indentLess, indentMore } from "@codemirror/commands";
import { python } from "@codemirror/lang-python";
import { HighlightStyle, bracketMatching, indentOnInput, indentUnit, syntaxHighlighting } from "@codemirror/language";
import { searchKeymap } from "@codemirror/search";
import { EditorView, highlightActiveLine, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import { tags } from "@lezer/highlight";

const highlighting = HighlightStyle.define([
  { tag: tags.keyword, class: "keyword" },
  { tag: tags.string, class: "string" },
  { tag: tags.comment, class: "comment" },
  { tag: [tags.number, tags.bool, tags.null], class: "literal" },
  {
    tag: [tags.function(tags.variableName), tags.function(tags.propertyName), tags.function(tags.definition(tags.variableName))],
    class: "function",
  },
]);

export function createView({ parent, root, text, onChange, onShortcut }) {
  return new EditorView({
    parent,
    root,
    doc: text,
    extensions: [
      keymap.of([
        { any: (_, event) => event.key === "Enter" && (event.ctrlKey || event.metaKey) && onShortcut(event) },
        { key: "Tab", run: indentMore, shift: indentLess },
        ...closeBracketsKeymap,
        ...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"),
        ...historyKeymap,
        ...searchKeymap,
      ]),
      python(),
      indentUnit.of("    "),
      indentOnInput(),
      syntaxHighlighting(highlighting),
      lineNumbers(),
      EditorView.lineWrapping,
      history(),
      bracketMatching(),
      closeBrackets(),
      highlightActiveLine(),
      highlightSpecialChars(),
      EditorView.contentAttributes.of({ "aria-label": "Your code. To leave, press Escape and then Tab." }),
      EditorView.updateListener.of((update) => update.docChanged && onChange()),
    ],
  });
}
