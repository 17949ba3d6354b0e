export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be';

/**
 * Windows PowerShell saves redirected text as UTF-16. JSON and source code nearly always start with an ASCII character,
 * so a zero byte shows UTF-16 even with no BOM.
 */
export function encodingOf(bytes: Buffer): Encoding {
  const start = bytes.toString('hex', 0, 2);
  return /^(fffe|..00)$/.test(start) ? 'utf-16le' : /^(feff|00..)$/.test(start) ? 'utf-16be' : 'utf-8';
}
