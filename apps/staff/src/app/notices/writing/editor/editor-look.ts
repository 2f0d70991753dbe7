import { type Extension, StateField, type Text } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView, lineNumbers } from '@codemirror/view';

// Both syntaxes are marked, so that tags of the wrong one stand out too. A parser for HTML would
// trip over <<table.column>>.
const TOKENS =
  /(?<block>\{\{~?(?:[#/]|else\b)[^{}]*\}\}|\[%-?\s*(?:[A-Z]{2,}\b|#)[^]{0,2000}?%\]|<\/?(?:item|checkedout|checkedin|overdue|news|order)>|^----$)|(?<field>\{\{[^{}]*\}\}|\[%[^]{0,2000}?%\]|<<[^<>\n]+>>)|(?<markup><\/?[a-z][a-z0-9]*>?)/gm;

const MARKS = {
  block: Decoration.mark({ class: 'template-block' }),
  field: Decoration.mark({ class: 'template-field' }),
  markup: Decoration.mark({ class: 'template-markup' }),
};

function marksIn(doc: Text): DecorationSet {
  const ranges = [...doc.toString().matchAll(TOKENS)].map(({ 0: text, index, groups }) => {
    const mark = groups?.['block'] ? MARKS.block : groups?.['field'] ? MARKS.field : MARKS.markup;
    return mark.range(index, index + text.length);
  });
  return Decoration.set(ranges);
}

const highlighting = StateField.define<DecorationSet>({
  create: ({ doc }) => marksIn(doc),
  update: (marks, { docChanged, newDoc }) => (docChanged ? marksIn(newDoc) : marks),
  provide: (field) => EditorView.decorations.from(field),
});

/** In the console's own colours, so that it follows light and dark. */
const theme = EditorView.theme({
  '&': { background: 'var(--card)', color: 'var(--mat-sys-on-surface)', fontSize: '0.8125rem' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { fontFamily: 'ui-monospace, Menlo, Consolas, monospace', lineHeight: '1.55' },
  '.cm-content': { caretColor: 'currentColor', padding: '8px 0' },
  '.cm-gutters': { background: 'var(--sunken)', color: 'var(--muted)', borderColor: 'var(--line)' },
  '.cm-cursor': { borderLeftColor: 'currentColor' },
  '.cm-selectionBackground, &.cm-focused > .cm-scroller > .cm-selectionLayer .cm-selectionBackground':
    {
      background: 'light-dark(#cfe6e3, #24504c)',
    },
  '.cm-tooltip': { background: 'var(--card)', borderColor: 'var(--mat-sys-outline)' },
  '.template-field': { color: 'var(--accent)', fontWeight: '600' },
  '.template-block': { color: 'light-dark(#7a3d9c, #dcb4f5)', fontWeight: '600' },
  '.template-markup': { color: 'var(--muted)' },
});

/** What the editor and the comparison of versions share. */
export function editorLook(label: string): Extension {
  return [
    lineNumbers(),
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' }),
    highlighting,
    theme,
  ];
}
