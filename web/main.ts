// Joins the page's parts.
import type { Format } from 'libdd';
import { type Draft, EXAMPLES, fromFile, fromFragment, stored, toFragment } from './documents.js';
import { byId, radio, selectById } from './dom.js';
import { createEditor } from './editor.js';
import { type Drawable, invariantsOf } from './invariants.js';
import { Pictures } from './pictures.js';
import { Proving } from './proving.js';

const TYPING_PAUSE_MS = 150;

let draft: Draft = { text: '', format: 'lif' };
let invariants: readonly Drawable[] = [];
let opening = false;
let pause: ReturnType<typeof setTimeout> | undefined;

const everyWidth = byId('every-width') as HTMLInputElement;
const noUndef = byId('no-undef') as HTMLInputElement;
const every = byId('every') as HTMLInputElement;
const editor = createEditor(byId('editor'), () => opening || edited());
const proving = new Proving(editor, (results) => {
  const before = invariants.length;
  invariants = invariantsOf(results);
  if (invariants.length !== before) drawIfShown();
});
const pictures = new Pictures();

function drawIfShown(): void {
  if (byId('pictures').hidden) return;
  const mayBeLif = invariants.length === 0 && (draft.format ?? 'lif') === 'lif';
  pictures.offer(mayBeLif ? [{ text: draft.text }] : invariants);
}

function refresh(): void {
  clearTimeout(pause);
  const isLlvm = draft.format === undefined ? /^define\b/m.test(draft.text) : draft.format === 'llvm';
  byId('widths').hidden = byId('undef').hidden = !isLlvm;
  const isVerilog =
    draft.format === undefined ? /\bendmodule\b/.test(draft.text) : draft.format === 'verilog';
  byId('family').hidden = !isVerilog;
  invariants = [];
  proving.start({ ...draft, everyWidth: isLlvm && everyWidth.checked, every: isVerilog ? every.value : '' });
  drawIfShown();
}

/** From now on a reload brings back the draft, rather than the link that it came from. */
function keep(): void {
  if (!draft.bytes) stored('draft', toFragment(draft));
  if (location.hash) history.replaceState(null, '', location.pathname + location.search);
}

function edited(): void {
  selectById('examples').value = '';
  draft = {
    text: editor.state.doc.toString(),
    format: (selectById('format').value || undefined) as Format | undefined,
    everyWidth: everyWidth.checked,
    noUndef: noUndef.checked,
    every: every.value,
  };
  keep();
  proving.abandon();
  clearTimeout(pause);
  pause = setTimeout(refresh, TYPING_PAUSE_MS);
}

function open(opened: Draft): void {
  draft = opened;
  selectById('format').value = draft.format ?? '';
  everyWidth.checked = draft.everyWidth ?? false;
  noUndef.checked = draft.noUndef ?? false;
  every.value = draft.every ?? '';
  opening = true;
  editor.dispatch({
    changes: { from: 0, to: editor.state.doc.length, insert: draft.text },
    selection: { anchor: 0 },
    scrollIntoView: true,
  });
  opening = false;
  refresh();
}

async function openFile(file: File | undefined): Promise<void> {
  if (!file) return;
  open(await fromFile(file));
  keep();
}

async function share(): Promise<void> {
  if (draft.bytes) return void (byId('status').textContent = 'A link cannot carry a binary file');
  history.replaceState(null, '', `#${toFragment(draft)}`);
  try {
    await navigator.clipboard.writeText(location.href);
    byId('status').textContent = 'Link copied';
  } catch {
    byId('status').textContent = 'The link is in the address bar';
  }
}

function switchTheme(): void {
  const { dataset } = document.documentElement;
  const isDark = dataset.theme
    ? dataset.theme === 'dark'
    : matchMedia('(prefers-color-scheme: dark)').matches;
  stored('theme', (dataset.theme = isDark ? 'light' : 'dark'));
}

const examples = selectById('examples');
const picker = byId('file') as HTMLInputElement;
examples.append(...[...EXAMPLES.keys()].map((name) => new Option(name)));
examples.addEventListener('change', () => {
  open(EXAMPLES.get(examples.value) ?? draft);
  keep();
});
picker.addEventListener('change', () => void openFile(picker.files?.[0]).then(() => (picker.value = '')));
byId('open').addEventListener('click', () => picker.click());
byId('share').addEventListener('click', () => void share());
byId('theme').addEventListener('click', switchTheme);
byId('format').addEventListener('change', edited);
everyWidth.addEventListener('change', edited);
noUndef.addEventListener('change', edited);
every.addEventListener('input', edited);
byId('engines').addEventListener('change', refresh);
byId('tabs').addEventListener('change', () => {
  for (const tab of ['results', 'pictures']) byId(tab).hidden = !radio('tab', tab).checked;
  drawIfShown();
});
for (const type of ['dragover', 'dragleave', 'drop'] as const) {
  addEventListener(type, (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    document.body.classList.toggle('dropping', type === 'dragover');
    if (type === 'drop') void openFile(event.dataTransfer.files[0]);
  });
}
addEventListener('hashchange', () => open(fromFragment(location.hash.slice(1)) ?? draft));

document.documentElement.dataset.theme = stored('theme') ?? '';
open(
  fromFragment(location.hash.slice(1)) ?? fromFragment(stored('draft') ?? '') ?? [...EXAMPLES.values()][0],
);
