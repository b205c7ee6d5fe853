/** Runs a regex at one place in a text. */

/** `sticky` needs the flag `y`. */
export function matchAt(sticky: RegExp, text: string, at: number): RegExpExecArray | null {
  sticky.lastIndex = at;
  return sticky.exec(text);
}
