/** How a comment is written at the start of a line, in each kind of file. */

/** In JSX, an element that follows one of these starts an expression, and is no child of another. */
const STARTS_EXPRESSION = /(?:[(?:,=[]|&&|\|\||=>|\breturn)$/;
const ENDS_TAG = /(?:<\/?[\w.]*|["'}/]|^\s*)>$/m;
const LOOKED_BACK = 4000;

/** Nothing where none can stand: in JSON, or among the attributes of a tag. */
export function commentAt(file: string, text: string, offset: number, comment: string): string | undefined {
  const before = text.slice(Math.max(offset - LOOKED_BACK, 0), offset).trimEnd();
  const isInTag = /<[A-Za-z][\w.:-]*(?:\s+[^\s<>="']+(?:=(?:"[^"]*"|'[^']*'|\{[^{}]*\}))?)*$/.test(before);
  const isInScript = text.lastIndexOf('<script', offset - 1) > text.lastIndexOf('</script', offset);
  if (/\.(cshtml|razor)$/i.test(file)) return isInTag && !isInScript ? undefined : `@* ${comment} *@`;
  if (/\.(vue|svelte|html?)$/i.test(file)) {
    if (isInScript) return `// ${comment}`;
    return isInTag ? undefined : `<!-- ${comment} -->`;
  }
  if (/\.(http|rest)$/i.test(file)) return `# ${comment}`;
  if (/\.([jt]sx|[mc]?js)$/i.test(file) && isJsxChild(before, text.slice(offset, offset + LOOKED_BACK)))
    return `{/* ${comment} */}`;
  return /\.(cs|[mc]?[jt]s|[jt]sx)$/i.test(file) ? `// ${comment}` : undefined;
}

function isJsxChild(before: string, after: string): boolean {
  if (STARTS_EXPRESSION.test(before)) return false;
  return /^\s*</.test(after) || ENDS_TAG.test(before.slice(before.lastIndexOf('\n') + 1));
}
