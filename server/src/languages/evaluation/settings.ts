/** The words for a part of a route that a setting decides. */

/** `file` is where the value stands; without one it is what the code falls back on. */
export function settingNote(shown: string, setting: string, file?: string): string {
  const source = file === undefined ? `the default of ${setting}` : `the value of ${setting} in ${file}`;
  return `${shown} is ${source}; another value changes this route.`;
}
