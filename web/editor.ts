import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import { lintKeymap } from '@codemirror/lint';
import { EditorView, keymap, lineNumbers, placeholder } from '@codemirror/view';
import { highlighting } from './highlighting.js';
import { badges } from './verdicts.js';

const theme = EditorView.theme({
  '&': { height: '100%', fontSize: '13.5px' },
  // The caret shows the focus.
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { fontFamily: 'var(--mono)', lineHeight: '1.7' },
  '.cm-content': { padding: '8px 0', caretColor: 'var(--text)' },
  '.cm-gutters': { background: 'var(--panel)', color: 'var(--quiet)', border: '0', padding: '0 4px 0 8px' },
  '.cm-tooltip, .cm-panels': {
    background: 'var(--panel)',
    color: 'var(--text)',
    border: '1px solid var(--line)',
    font: '13px system-ui',
  },
  // CodeMirror's own underline is an inline image, which a strict policy forbids.
  '.cm-lintRange': {
    backgroundImage: 'none !important',
    textDecoration: 'underline wavy var(--error)',
    textUnderlineOffset: '3px',
  },
  '.cm-lintRange-warning': { textDecorationColor: 'var(--unknown)' },
  '.badge': {
    marginLeft: '10px',
    padding: '1px 8px',
    borderRadius: '10px',
    font: '600 12px system-ui, sans-serif',
    whiteSpace: 'nowrap',
    background: 'color-mix(in srgb, currentcolor 13%, transparent)',
  },
  ...Object.fromEntries(
    ['proved', 'refuted', 'unknown', 'error'].map((verdict) => [
      `.${verdict}`,
      { color: `var(--${verdict})` },
    ]),
  ),
});

/** Tab is left to move the focus, so that the keyboard can leave the editor. */
export function createEditor(host: HTMLElement, onChange: () => void): EditorView {
  // In a shadow root CodeMirror uses constructed style sheets, which need no 'unsafe-inline'.
  const root = host.attachShadow({ mode: 'open' });
  return new EditorView({
    root,
    parent: root,
    extensions: [
      lineNumbers(),
      history(),
      bracketMatching(),
      keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap]),
      placeholder('input x, y\nprove x + y == y + x'),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': 'Claims' }),
      // The page opens a dropped file. The editor would paste it.
      EditorView.domEventHandlers({ drop: ({ dataTransfer }) => (dataTransfer?.files.length ?? 0) > 0 }),
      EditorView.updateListener.of(({ docChanged }) => docChanged && onChange()),
      highlighting,
      badges,
      theme,
    ],
  });
}

export function goToLine(view: EditorView, line: number): void {
  view.dispatch({
    selection: { anchor: view.state.doc.line(Math.min(line, view.state.doc.lines)).from },
    scrollIntoView: true,
  });
  view.focus();
}
