// Results in the editor: a verdict beside each claim, and errors underlined in place.
import { type Diagnostic, setDiagnostics } from '@codemirror/lint';
import { StateEffect, StateField, type Text } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView, WidgetType } from '@codemirror/view';
import type { Result } from 'libdd';
import { element } from './dom.js';

export function verdictText(result: Result): string {
  if (result.verdict === 'refuted') return `✗ fails ${result.run ? 'in cycle' : 'at width'} ${result.width}`;
  if (result.verdict === 'proved' && result.vacuous !== undefined)
    return `✓ proved, but no run reaches cycle ${result.vacuous}`;
  if (result.verdict === 'proved')
    return `✓ proved${result.width === undefined ? '' : ` at width ${result.width}`}${result.assumes ? ', with assumptions' : ''}`;
  if (result.verdict === 'error') return '! error';
  return result.holdsUpTo ? `? holds up to ${result.holdsUpTo}` : '? unknown';
}

class Badge extends WidgetType {
  constructor(private readonly result: Result) {
    super();
  }

  override eq({ result }: Badge): boolean {
    return verdictText(result) === verdictText(this.result);
  }

  toDOM(): HTMLElement {
    return element('span', `badge ${this.result.verdict}`, verdictText(this.result));
  }
}

const setBadges = StateEffect.define<DecorationSet>();

export const badges = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (old, { effects, changes }) =>
    effects.find((effect) => effect.is(setBadges))?.value ?? old.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

function diagnosticOf(text: Text, result: Result): Diagnostic[] {
  if (!('reason' in result) || !result.excerpt || result.excerpt.line > text.lines) return [];
  const line = text.line(result.excerpt.line);
  const from = Math.max(line.from, Math.min(line.from + result.excerpt.column - 1, line.to - 1));
  const [word] = /^(?:[\p{L}\p{N}_]+|[<>=&|*]+|.?)/u.exec(text.sliceString(from, line.to)) ?? [''];
  return [
    {
      from,
      to: from + word.length,
      severity: result.verdict === 'error' ? 'error' : 'warning',
      message: result.reason,
    },
  ];
}

export function showVerdicts(view: EditorView, results: readonly Result[]): void {
  const { doc } = view.state;
  const marks = results.flatMap((result) =>
    result.line === undefined || result.line > doc.lines
      ? []
      : Decoration.widget({ widget: new Badge(result), side: 1 }).range(doc.line(result.line).to),
  );
  view.dispatch(
    setDiagnostics(
      view.state,
      results.flatMap((result) => diagnosticOf(doc, result)),
    ),
    { effects: setBadges.of(Decoration.set(marks, true)) },
  );
}
