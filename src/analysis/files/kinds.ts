// Apart from the parser, so that a front can tell files apart without loading it.

export const SCRIPT_FILE = /\.[cm]?[jt]sx?$/i;
export const COMPONENT_FILE = /\.(vue|svelte|astro)$/i;
