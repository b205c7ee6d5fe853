/** Parses a C# file into its declarations. Bodies are passed over, to be parsed when they are needed. */
import { withoutMergeConflicts } from '../../../text/blanking';
import type { SourceFile } from '../../../text/span';
import type { Attribute, CSharpFile, Namespace, Statement, Using } from '../syntax';
import { Cursor } from './cursor';
import { isAtType, parseMember, parseTypeDeclaration, type OpenType } from './members';
import { preprocess, type SymbolTest } from './preprocessor';
import { parseAttributes, parseModifiers } from './signatures';
import { parseStatement } from './statements';
import { isName, nameOf, parseType } from './types';

interface OpenNamespace extends Namespace {
  readonly usings: Using[];
  readonly outer?: OpenNamespace;
}

export function parseCSharp({ path, text: written }: SourceFile, isDefined: SymbolTest): CSharpFile {
  const { text, regions } = preprocess(withoutMergeConflicts(written), isDefined);
  const cursor = new Cursor(path, text);
  const root: OpenNamespace = { name: '', usings: [] };
  const globalUsings: Using[] = [];
  const types: OpenType[] = [];
  const statements: Statement[] = [];
  const assemblyAttributes: Attribute[] = [];
  let namespace = root;
  let lastType: OpenType | undefined;
  let isFileScoped = false;

  while (!cursor.isAtEnd) {
    const { index } = cursor;
    const isGlobal = cursor.text === 'global' && cursor.peek(1).text === 'using';
    const using = cursor.attempt(() => parseUsing(cursor));
    if (using) (isGlobal ? globalUsings : namespace.usings).push(using);
    else if (cursor.take('namespace')) {
      const name = [namespace.name, parseType(cursor)?.name].filter(Boolean).join('.');
      namespace = { name, usings: [], outer: namespace };
      isFileScoped = !cursor.take('{');
    } else if (cursor.take(';')) continue;
    else if (cursor.take('}')) namespace = isFileScoped ? namespace : (namespace.outer ?? root);
    else if (cursor.peek(1).text === 'assembly' && cursor.text === '[')
      assemblyAttributes.push(...parseAttributes(cursor, 'assembly'));
    else {
      const head = {
        start: cursor.peek().start,
        attributes: parseAttributes(cursor),
        modifiers: parseModifiers(cursor),
      };
      if (isAtType(cursor)) lastType = parseTypeDeclaration(cursor, head, { namespace, types });
      else if (cursor.text === 'delegate') cursor.skipUntil(';');
      else {
        cursor.index = index;
        // Statements come before all types, so this is a member of a type that a stray brace has closed early.
        if (lastType) parseMember(cursor, lastType, types);
        else statements.push(...parseStatement(cursor));
      }
    }
    if (cursor.index <= index) cursor.index = index + 1;
  }
  return {
    path,
    text,
    globalUsings,
    types,
    topLevel: { statements, scope: root },
    assemblyAttributes,
    regions: regions.map((region) => ({ ...region, file: path })),
    tooDeep: cursor.tooDeep,
  };
}

function parseUsing(cursor: Cursor): Using | undefined {
  cursor.take('global');
  if (!cursor.take('using')) return undefined;
  const isStatic = cursor.take('static');
  const alias = isName(cursor.peek()) && cursor.peek(1).text === '=' ? nameOf(cursor.next()) : undefined;
  if (alias) cursor.next();
  const target = parseType(cursor);
  return target && (cursor.take(';') || cursor.startsLine()) ? { target, alias, isStatic } : undefined;
}
