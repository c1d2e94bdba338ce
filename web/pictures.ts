// The picture pane: what to draw, and panning, zooming and saving it.
import Panzoom from '@panzoom/panzoom';
import { Client } from './client.js';
import { byId, element, selectById } from './dom.js';
import type { Drawable } from './invariants.js';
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
  #drawables: readonly Drawable[] = [];
  #svg: string | undefined;

  constructor() {
    const zoom = this.#zoom;
    for (const select of [selectById('claim'), selectById('view'), ...this.#choices])
      select.addEventListener('change', () => this.#draw());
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

  /** Draws the one of the claim that is chosen, or else the first. */
  offer(drawables: readonly Drawable[]): void {
    this.#drawables = drawables;
    const claims = selectById('claim');
    const chosen = claims.value;
    claims.replaceChildren(
      ...drawables.map(({ claim = '' }) => new Option(claim, claim, false, claim === chosen)),
    );
    byId('invariant').hidden = drawables[0]?.claim === undefined;
    this.#draw();
  }

  #draw(): void {
    const text = this.#drawables.at(selectById('claim').selectedIndex)?.text;
    const view = selectById('view').value as View;
    byId('other').hidden = view !== 'compare';
    if (text !== undefined)
      return this.#client.send({ text, view, chosen: this.#choices.map(({ value }) => value) }, (reply) =>
        this.#show(reply),
      );
    this.#client.cancel();
    this.#show({
      names: [],
      chosen: [],
      problem:
        'Pictures are of the definitions in a .lif text, and of the invariant learned for a clocked family.',
    });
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
