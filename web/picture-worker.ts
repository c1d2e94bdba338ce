import { instance } from '@viz-js/viz';
import { Manager, type Subject, toDot } from 'libdd';
import type { Envelope, PictureReply, PictureRequest, View } from './messages.js';

/** Beyond this, Graphviz takes minutes and nobody could read the result. */
const MOST_DOT_LINES = 2500;

let graphviz: ReturnType<typeof instance> | undefined;

function subjectOf(manager: Manager, view: View, [first, second]: readonly string[]): Subject {
  if (view === 'compare') return manager.compare(first, second);
  if (view === 'instance') return manager.get(first).lbdd(3);
  return view === 'tentative' ? [manager.tentative(first)] : [manager.get(first)];
}

async function draw(request: PictureRequest): Promise<PictureReply> {
  let names: string[] = [];
  let { chosen } = request;
  try {
    const manager = new Manager({ timeout: 10, memory: 128 });
    // Inputs come first, and make the dullest pictures.
    const all = Object.keys(manager.load(request.text));
    const { inputs } = manager.statistics();
    names = [...all.slice(inputs), ...all.slice(0, inputs)];
    if (names.length === 0)
      return { names, chosen, problem: 'Define a word with a bit rule or a `let` to see its picture.' };
    chosen = [0, 1].map((i) => (names.includes(chosen[i]) ? chosen[i] : (names[i] ?? names[0])));
    const dot = toDot(subjectOf(manager, request.view, chosen));
    if (dot.split('\n').length > MOST_DOT_LINES)
      return {
        names,
        chosen,
        problem: 'This picture is too large to draw here. `libdd show --dot` writes it.',
      };
    const viz = await (graphviz ??= instance()).catch(() => {
      throw new Error("Graphviz needs Wasm, which this page's policy forbids.");
    });
    return { names, chosen, svg: viz.renderString(dot, { format: 'svg' }) };
  } catch (error) {
    return { names, chosen, problem: (error as Error).message };
  }
}

addEventListener('message', ({ data }: MessageEvent<PictureRequest>) => {
  void draw(data).then((reply) => postMessage({ reply, last: true } satisfies Envelope<PictureReply>));
});
