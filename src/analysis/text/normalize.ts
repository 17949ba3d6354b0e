/** Code without its white space, trailing commas and choice of quotes, to compare it regardless of formatting. */
export function normalizeExpression(code: string): string {
  return code.replace(/['"]/g, "'").replace(/,\s*(?=[\]})])|\s/g, '');
}

/** The same, and without semicolons. */
export function normalizeStatement(code: string): string {
  return normalizeExpression(code).replaceAll(';', '');
}
