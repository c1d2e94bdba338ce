// The picture pane: what to draw, and panning, zooming and saving it.
import Panzoom from '@panzoom/panzoom';
import { Client } from './client.js';
import { byId, element, selectById } from './dom.js';
import type { PictureReply, PictureRequest, View } from './messages.js';

const PAN_STEP = 40;
const ARROWS = new Map([
  ['ArrowLeft', [1, 0]],
  ['ArrowRight', [-1, 0]],
  ['ArrowUp', [0, 1]],
  ['ArrowDown', [0, -1]],
]);

export class Pictures {
  readonly #client = new Client<PictureRequest, PictureReply>(
    () => new Worker(new URL('./picture-worker.ts', import.meta.url), { type: 'module' }),
    (problem) => this.#show({ names: [], chosen: [], problem }),
  );
  readonly #choices = [selectById('first'), selectById('second')];
  readonly #zoom = Panzoom(byId('picture'), { canvas: true, maxScale: 40, minScale: 0.3 });
  #text: string | undefined;
  #svg: string | undefined;

  constructor() {
    const zoom = this.#zoom;
    for (const select of [selectById('view'), ...this.#choices])
      select.addEventListener('change', () => this.draw(this.#text));
    byId('zoom-in').addEventListener('click', () => zoom.zoomIn());
    byId('zoom-out').addEventListener('click', () => zoom.zoomOut());
    byId('fit').addEventListener('click', () => zoom.reset());
    byId('download').addEventListener('click', () => this.#download());
    byId('canvas').addEventListener('wheel', zoom.zoomWithWheel);
    byId('canvas').addEventListener('keydown', (event) => {
      const [x, y] = ARROWS.get(event.key) ?? [];
      if (x !== undefined)
        zoom.pan((x * PAN_STEP) / zoom.getScale(), (y * PAN_STEP) / zoom.getScale(), { relative: true });
      else if (event.key === '+' || event.key === '=') zoom.zoomIn();
      else if (event.key === '-') zoom.zoomOut();
      else return;
      event.preventDefault();
    });
  }

  /** `text` is undefined where the document is not in the .lif language. */
  draw(text: string | undefined): void {
    this.#text = text;
    const view = selectById('view').value as View;
    byId('other').hidden = view !== 'compare';
    if (text !== undefined)
      return this.#client.send({ text, view, chosen: this.#choices.map(({ value }) => value) }, (reply) =>
        this.#show(reply),
      );
    this.#client.cancel();
    this.#show({ names: [], chosen: [], problem: 'Pictures are of the definitions in a .lif text.' });
  }

  #show({ names, chosen, svg, problem = '' }: PictureReply): void {
    if (names.length > 0)
      this.#choices.forEach((select, i) =>
        select.replaceChildren(...names.map((name) => new Option(name, name, false, name === chosen[i]))),
      );
    if (svg !== undefined && svg === this.#svg) return;
    this.#svg = svg;
    byId('download').toggleAttribute('disabled', svg === undefined);
    // `toDot` escapes every name, and Graphviz escapes them again for XML.
    byId('picture').replaceChildren(
      svg === undefined ? problem : new DOMParser().parseFromString(svg, 'image/svg+xml').documentElement,
    );
    this.#zoom.reset({ animate: false });
  }

  #download(): void {
    const link = element('a');
    link.href = URL.createObjectURL(new Blob([this.#svg ?? ''], { type: 'image/svg+xml' }));
    link.download = `${this.#choices[0].value}.svg`;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 10_000);
  }
}
