import nodeModule from 'node:module';

const { stripTypeScriptTypes } = nodeModule as { stripTypeScriptTypes?: (code: string) => string };

/** Whether Node can run TypeScript with no compiler, as Jest then lets it. */
export const CAN_STRIP_TYPES = stripTypeScriptTypes !== undefined;

/** Blanks the types in some code, so that all else keeps its place. */
export function stripTypes(code: string): string {
  const { emitWarning } = process;
  // Node calls this experimental, in a warning that the same run without Syringe does not print.
  process.emitWarning = () => {};
  try {
    return stripTypeScriptTypes!(code);
  } finally {
    process.emitWarning = emitWarning;
  }
}
