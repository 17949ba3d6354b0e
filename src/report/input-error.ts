/** A fault in what the user gave. Its message names the cause and the way out, and is shown without a stack. */
export class InputError extends Error {
  override name = 'InputError';
}
