/** Regexes for the whole numbers within bounds, so that bounds can be compared with lengths and with other regexes. */

/** `pattern` finds them as people write them, and `outline` also with padding: ` +007`. */
export function rangePatterns(min: bigint, max: bigint): { pattern: string; outline: string } {
  const positive = magnitudes(min > 0n ? min : 0n, max);
  const negative = (least: bigint): string => magnitudes(-max > least ? -max : least, -min);
  return {
    pattern: `^(?:${positive}|-${negative(1n)})$`,
    outline: `^ *(?:\\+?0*${positive}|-0*${negative(0n)}) *$`,
  };
}

/** Cuts the range into blocks that share their leading digits: 5 to 120 is `[5-9]`, `[1-9][0-9]`, `1[0-1][0-9]`, `120`. */
function magnitudes(least: bigint, most: bigint): string {
  const blocks: string[] = [];
  for (let from = least; from <= most;) {
    let free = 0;
    let size = 1n;
    for (; from > 0n && from % (size * 10n) === 0n && from + size * 10n - 1n <= most; free++) size *= 10n;
    const lead = from / size;
    const digit = lead % 10n;
    const fitting = (most - from + 1n) / size;
    const count = fitting < 10n - digit ? fitting : 10n - digit;
    blocks.push(`${lead / 10n || ''}[${digit}-${digit + count - 1n}][0-9]{${free}}`);
    from += count * size;
  }
  return blocks.length > 0 ? `(?:${blocks.join('|')})` : '(?!)';
}
