// The flame graph's script. Names come from the profiled program, so they only ever go into `textContent`.
import flamegraph, { type Cell } from 'd3-flame-graph';
import { select } from 'd3-selection';
import '../../../media/flame-graph.css';
import { formatBytes, formatShare } from '../../report/units';
import type { FlameData, FlameFrame, FlameNode } from './data';

declare const acquireVsCodeApi: (() => { postMessage(message: unknown): void }) | undefined;

interface Sized extends FlameNode {
  value: number;
  children: Sized[];
}
type Box = Cell<Sized>;

const byId = <Element extends HTMLElement>(id: string): Element => document.getElementById(id) as Element;
const [area, search, link] = [byId('chart'), byId<HTMLInputElement>('search'), byId<HTMLAnchorElement>('source')];
const data = JSON.parse(byId('data').textContent) as FlameData;
const editor = typeof acquireVsCodeApi === 'function' ? acquireVsCodeApi() : undefined;
const tree = sized(data.root);

const chart = flamegraph<Sized>()
  .width(area.clientWidth)
  .cellHeight(20)
  .minFrameSize(1)
  .transitionDuration(0)
  .inverted(true)
  .resetHeightOnZoom(true)
  .getName((box) => frameOf(box).name)
  .setLabelHandler(describe)
  .setColorMapper((box) => `var(--${box.highlight ? 'match' : frameOf(box).owner})`)
  .setSearchMatch(
    (box, term) => term !== '' && `${frameOf(box).name} ${frameOf(box).place}`.toLowerCase().includes(term),
  )
  .setSearchHandler((_, sum) => {
    byId('matches').textContent =
      search.value === '' ? '' : `≈${formatBytes(sum)} match, ${formatShare(sum, tree.value)} of the run`;
  })
  .onClick((box) => choose((zoomed = box)));
const root = select(area).datum(tree).call(chart).datum() as unknown as Box;
let chosen = root;
let zoomed = root;
let lastClicked = root;

document.title = `Allocations of ${data.title}`;
byId('title').textContent = `${data.title}: ${data.headline}`;
choose(root);

search.addEventListener('input', () => chart.search(search.value.toLowerCase()));
byId('reset').addEventListener('click', () => chart.zoomTo(root));
link.addEventListener('click', (event) => {
  if (!editor) return;
  event.preventDefault();
  editor.postMessage({ type: 'open', ...frameOf(chosen).source });
});
window.addEventListener('resize', () => chart.width(area.clientWidth).zoomTo(zoomed));
// Handled in the capture phase, before the chart zooms. The first click of a double click has already moved the boxes.
area.addEventListener(
  'click',
  (event) => {
    const box = event.detail > 1 ? lastClicked : boxAt(event.target);
    lastClicked = box ?? root;
    if (!box || (event.detail < 2 && !event.ctrlKey && !event.metaKey)) return;
    event.stopPropagation();
    goToSource(box);
  },
  true,
);
document.addEventListener('keydown', (event) => {
  if (event.key === '/' && event.target !== search) {
    event.preventDefault();
    search.focus();
  }
  if (event.target === area && steer(event)) event.preventDefault();
});

function steer({ key, ctrlKey, metaKey }: KeyboardEvent): boolean {
  const siblings = chosen.parent?.children ?? [];
  const at = siblings.indexOf(chosen);
  const moves: Record<string, Box | null | undefined> = {
    ArrowUp: chosen.parent,
    ArrowDown: chosen.children?.[0],
    ArrowLeft: siblings[at - 1],
    ArrowRight: siblings[at + 1],
  };
  if (key === 'Enter' && (ctrlKey || metaKey)) goToSource(chosen);
  else if (key === 'Enter' || key === 'Escape') chart.zoomTo(key === 'Enter' ? chosen : root);
  else if (key in moves) {
    // A box that is too narrow to draw, or outside the zoom, is brought into view.
    if (!choose(moves[key] ?? chosen)) chart.zoomTo(chosen);
    area.querySelector('[aria-current=true]')?.scrollIntoView({ block: 'nearest' });
  } else return false;
  return true;
}

/** Returns whether the box is drawn. */
function choose(box: Box): boolean {
  chosen = box;
  const { source } = frameOf(box);
  byId('details').textContent = describe(box);
  link.hidden = !source;
  if (source)
    link.href = editor
      ? '#'
      : `vscode://file/${source.file.split(/[\\/]/).filter(Boolean).map(encodeURIComponent).join('/')}:${source.line}`;
  const boxes = select(area).selectAll<SVGGElement, Box>('g');
  return !boxes
    .attr('aria-current', (other) => other === box)
    .filter((other) => other === box)
    .empty();
}

function goToSource(box: Box): void {
  choose(box);
  if (!link.hidden) link.click();
}

function boxAt(target: EventTarget | null): Box | undefined {
  const group = (target as Element).closest('g');
  return group ? select<SVGGElement, Box>(group).datum() : undefined;
}

function describe(box: Box): string {
  const { name, place } = frameOf(box);
  const { value, self } = box.data;
  return [
    name,
    `≈${formatBytes(value)} (${formatShare(value, tree.value)})`,
    `≈${formatBytes(self)} in the function itself`,
    place,
  ]
    .filter(Boolean)
    .join(' · ');
}

function frameOf(box: Box): FlameFrame {
  return data.frames[box.data.frame]!;
}

/** Adds up each node's bytes, and puts the heaviest callee first. */
function sized(node: FlameNode): Sized {
  const children = node.children.map(sized).sort((a, b) => b.value - a.value);
  return { ...node, children, value: children.reduce((sum, { value }) => sum + value, node.self) };
}
