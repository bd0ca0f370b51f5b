/** Whether a file's text may import `syringe`. */
export function mayImportSyringe(source: string): boolean {
  return /(?:from|import\s*\(?|require\s*\()\s*['"]syringe['"]/.test(source);
}

/** Whether a file's text may have `beforeLoad` or `load: false`. It serves where the file is not compiled yet. */
export function maySetUp(source: string): boolean {
  return source.includes('syringe') && /\bbeforeLoad\s*(?:[(<]|as\b)|\bload['"]?\s*:\s*false/.test(source);
}
