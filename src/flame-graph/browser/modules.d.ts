declare module '*.css';

// The package has no types. These are the parts that the page uses.
declare module 'd3-flame-graph' {
  export interface Cell<Data> {
    data: Data;
    parent: Cell<Data> | null;
    children?: Cell<Data>[];
    highlight?: boolean;
  }

  export interface Chart<Data> {
    (selection: unknown): void;
    width(pixels: number): this;
    cellHeight(pixels: number): this;
    minFrameSize(pixels: number): this;
    transitionDuration(ms: number): this;
    inverted(on: boolean): this;
    resetHeightOnZoom(on: boolean): this;
    getName(name: (cell: Cell<Data>) => string): this;
    setLabelHandler(label: (cell: Cell<Data>) => string): this;
    setColorMapper(color: (cell: Cell<Data>) => string): this;
    setSearchMatch(matches: (cell: Cell<Data>, term: string) => boolean): this;
    setSearchHandler(found: (cells: Cell<Data>[], sum: number) => void): this;
    onClick(clicked: (cell: Cell<Data>) => void): this;
    search(term: string): void;
    zoomTo(cell: Cell<Data>): void;
  }

  export default function flamegraph<Data>(): Chart<Data>;
}
