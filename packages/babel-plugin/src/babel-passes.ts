/**
 * The files that the plugin has taken in Babel's own pass, in this process. A transformer may be Babel under
 * another name, and what the plugin's options there leave alone shows in no output.
 */
export const takenByBabel = new Set<string>();
