/** Decides those MSBuild conditions that do not depend on how the project is built. */

/** `valueOf` gives nothing for a property that the build may set. Undefined when the condition cannot be decided. */
export function conditionHolds(condition: string, valueOf: (name: string) => string | undefined): boolean | undefined {
  const alternatives = condition.split(/\s+or\s+/i).map((alternative) => {
    const terms = alternative.split(/\s+and\s+/i).map((term) => termHolds(term.trim(), valueOf));
    return terms.includes(false) ? false : terms.includes(undefined) ? undefined : true;
  });
  // Brackets around `and` and `or` change what the split means.
  if (/(^|[\s!])\(/.test(condition)) return undefined;
  return alternatives.includes(true) ? true : alternatives.includes(undefined) ? undefined : false;
}

function termHolds(term: string, valueOf: (name: string) => string | undefined): boolean | undefined {
  if (/^Exists\s*\(/i.test(term)) return true;
  const [left = '', operator = '==', right = 'true'] = term.replace(/^!/, '').split(/\s*([=!]=)\s*/);
  const [a, b] = [left, right].map((side) => operandOf(side, valueOf)?.toLowerCase());
  if (a === undefined || b === undefined) return undefined;
  return ((a === b) === (operator === '==')) !== term.startsWith('!');
}

/** `'text'`, `'$(Name)'` or `$(Name.EndsWith('.Tests'))`. */
export function operandOf(side: string, valueOf: (name: string) => string | undefined): string | undefined {
  const bare = side.replace(/^'(.*)'$/s, '$1');
  if (/^[\w .-]*$/.test(bare)) return bare;
  const [, name, test, text = ''] =
    /^\$\((\w+)(?:\.(StartsWith|EndsWith|Contains)\(['`"]([^'`"]*)['`"]\))?\)$/.exec(bare) ?? [];
  const value = name && valueOf(name.toLowerCase());
  if (value === undefined || !test) return value;
  return String(
    test === 'Contains' ? value.includes(text) : test === 'EndsWith' ? value.endsWith(text) : value.startsWith(text),
  );
}
