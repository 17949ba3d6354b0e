// This file imports nothing, so that the extension and the command line can use it without loading the parser.

export const SCRIPT_FILE = /\.[cm]?[jt]sx?$/i;
export const COMPONENT_FILE = /\.(vue|svelte|astro)$/i;
