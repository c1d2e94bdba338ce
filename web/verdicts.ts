// Results in the editor: a verdict beside each claim, and errors underlined in place.
import { type Diagnostic, setDiagnostics } from '@codemirror/lint';
import { StateEffect, StateField, type Text } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView, WidgetType } from '@codemirror/view';
import type { Failed, Proved, Refuted, Result } from 'libdd';
import { element } from './dom.js';

function atValue({ parameters = {} }: Refuted | Failed): string {
  return Object.entries(parameters)
    .map(([name, value]) => ` at ${name}=${value}`)
    .join('');
}

function whereItFails(result: Refuted): string {
  const { run, width, parameters } = result;
  if (!run) return ` at width ${width}`;
  const isTimeless = parameters && width === 1 && !run.clock && run.latches.length === 0;
  return `${atValue(result)}${isTimeless ? '' : ` in cycle ${width}`}`;
}

function whereItHolds({ width, every }: Proved): string {
  if (!every) return width === undefined ? '' : ` at width ${width}`;
  const { name, from, to } = every;
  return ` for every ${name}${to !== undefined ? ` from ${from} to ${to}` : from === 1 ? '' : ` from ${from}`}`;
}

/** `parameter` is the one that `holdsUpTo` is a value of, if it is no width. */
export function verdictText(result: Result, parameter?: string): string {
  if (result.verdict === 'refuted') return `✗ fails${whereItFails(result)}`;
  if (result.verdict === 'proved' && result.vacuous !== undefined)
    return `✓ proved, but no run reaches cycle ${result.vacuous}`;
  if (result.verdict === 'proved')
    return `✓ proved${whereItHolds(result)}${result.assumes ? ', with assumptions' : ''}`;
  if (result.verdict === 'error') return `! error${atValue(result)}`;
  if (parameter !== undefined && result.holdsUpTo !== undefined)
    return `? holds up to ${parameter}=${result.holdsUpTo}`;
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
