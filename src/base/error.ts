/** Why a structure could not be opened. */
export type StructureErrorCode = 'network' | 'unknown-format' | 'malformed' | 'no-atoms' | 'too-large' | 'not-found';

/** A failure to open a structure. The message names the cause, for a person; `code` is for a program. */
export class StructureError extends Error {
  override readonly name = 'StructureError';
  readonly code: StructureErrorCode;

  constructor(code: StructureErrorCode, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
  }
}
