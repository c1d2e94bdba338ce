// One proof of the document at a time, and what the page shows of it.
import type { EditorView } from '@codemirror/view';
import type { Result } from 'libdd';
import { Certificates } from './certificates.js';
import { Client } from './client.js';
import type { Draft } from './documents.js';
import { byId, radio } from './dom.js';
import { goToLine } from './editor.js';
import type { ProveReply, ProveRequest } from './messages.js';
import { listOf, summaryOf } from './results.js';
import { showVerdicts } from './verdicts.js';

/** A proof that ends sooner than this shows no sign of being busy, so that nothing flickers. */
const PATIENCE_MS = 150;

function showTimes(text: string): void {
  for (const engine of ['wasm', 'ts']) byId(`time-${engine}`).textContent = text;
}

export class Proving {
  readonly #client = new Client<ProveRequest, ProveReply>(
    () => new Worker(new URL('./prove-worker.ts', import.meta.url), { type: 'module' }),
    (message) => this.#finish(`Stopped: ${message}`),
  );
  readonly #certificates = new Certificates();
  #results: Result[] = [];
  #notices: string[] = [];
  /** The name in the request's `every`. */
  #parameter: string | undefined;
  #redraw: ReturnType<typeof setInterval> | undefined;

  /** `onShown` hears of the results each time that they are shown. */
  constructor(
    private readonly editor: EditorView,
    private readonly onShown: (results: readonly Result[]) => void,
  ) {
    byId('cancel').addEventListener('click', () => {
      this.#client.cancel();
      this.#finish('Cancelled');
      editor.focus();
    });
  }

  /** The results in hand are of a text that has since changed. */
  abandon(): void {
    this.#client.cancel();
    clearInterval(this.#redraw);
  }

  start({ text, format, bytes, everyWidth = false, noUndef = false, every: typed = '' }: Draft): void {
    this.abandon();
    [this.#results, this.#notices] = [[], []];
    const every = typed.replace(/\s/g, '') || undefined;
    this.#parameter = every?.split('=')[0];
    showTimes('…');
    let drawn = -1;
    this.#redraw = setInterval(() => {
      if (drawn !== this.#results.length) this.#draw('Proving…', true);
      drawn = this.#results.length;
    }, PATIENCE_MS);
    const engine = radio('engine', 'ts').checked ? 'ts' : 'wasm';
    const request: ProveRequest = { input: bytes ?? text, format, everyWidth, noUndef, every, engine };
    this.#certificates.start(request);
    this.#client.send(request, (reply) => this.#receive(reply));
  }

  #receive(reply: ProveReply): void {
    if ('results' in reply) {
      this.#results = this.#results.concat(reply.results);
    } else if ('notice' in reply) {
      this.#notices.push(reply.notice);
    } else if ('refusal' in reply) {
      this.#results = [{ verdict: 'error', name: 'For every', reason: reply.refusal, ms: 0 }];
      showTimes('');
      this.#finish(summaryOf(this.#results));
    } else if ('finished' in reply) {
      this.#finish(summaryOf(this.#results));
    } else {
      const { engine, ms } = reply;
      byId(`time-${engine}`).textContent =
        ms === undefined ? 'forbidden here' : ms < 0.1 ? '< 0.1 ms' : `${ms.toFixed(ms < 100 ? 1 : 0)} ms`;
      if (ms === undefined) radio('engine', 'ts').checked = radio('engine', engine).disabled = true;
    }
  }

  #finish(status: string): void {
    clearInterval(this.#redraw);
    this.#draw(status, false);
  }

  #draw(status: string, busy: boolean): void {
    byId('status').textContent = status;
    byId('cancel').hidden = !busy;
    showVerdicts(this.editor, this.#results);
    byId('results').replaceChildren(
      ...listOf(this.#results, this.#notices, this.#parameter, this.#certificates, (line) =>
        goToLine(this.editor, line),
      ),
    );
    this.onShown(this.#results);
  }
}
