/** Parses one TypeScript or JavaScript file, and lists its imports and exports. */
import type * as Babel from '@babel/types';
import type { SourceFile } from '../../../text/span';
import {
  DEFAULT_EXPORT,
  declaredNames,
  type Imported,
  type Node,
  type ScriptFile,
  type TypeDeclaration,
} from '../syntax';
import { noteExports, noteRequires } from './common-js';
import { Converter } from './converter';
import { parseMending } from './recovery';

export function parseScript(file: SourceFile): ScriptFile {
  const { program, insertions, isDamaged, tooDeep, tooLarge, stuckAt } = parseMending(file);
  const converter = new Converter(file, insertions);
  const statements: Node[] = [];
  const imports = new Map<string, Imported>();
  const exports = new Map<string, string | Imported>();
  const starExports: string[] = [];
  const loads: string[] = [];
  const types = new Map<string, TypeDeclaration>();
  const exportedValues = new Map<string, Node>();
  let isCommonJs = false;
  for (const node of program?.body.filter(Boolean) ?? []) {
    const converted = converter.statements([node]);
    statements.push(...converted);
    const names = converted.flatMap((item) => (item.kind === 'variable' ? declaredNames(item.target) : []));
    const loaded = loadedBy(node);
    if (loaded !== undefined) loads.push(loaded);
    const declared =
      node.type === 'ExportNamedDeclaration' || node.type === 'ExportDefaultDeclaration' ? node.declaration : node;
    const type = declared && typeDeclaredBy(converter, declared);
    if (type) types.set(...type);
    if (node.type === 'ImportDeclaration') {
      for (const specifier of node.specifiers)
        imports.set(specifier.local.name, { module: node.source.value, name: importedName(specifier) });
    } else if (node.type === 'TSImportEqualsDeclaration' && node.moduleReference.type === 'TSExternalModuleReference') {
      imports.set(node.id.name, { module: node.moduleReference.expression.value, name: '*' });
    } else if (node.type === 'ExportAllDeclaration') {
      starExports.push(node.source.value);
    } else if (node.type === 'ExportDefaultDeclaration' || node.type === 'TSExportAssignment') {
      isCommonJs ||= node.type === 'TSExportAssignment';
      exports.set('default', names[0] ?? DEFAULT_EXPORT);
    } else if (node.type === 'ExportNamedDeclaration') {
      for (const name of names) exports.set(name, name);
      for (const specifier of node.specifiers) {
        const name = specifier.type === 'ExportSpecifier' ? nameOf(specifier.local) : '*';
        exports.set(nameOf(specifier.exported), node.source ? { module: node.source.value, name } : name);
      }
    }
  }
  if (exports.size + starExports.length === 0)
    isCommonJs = noteExports(file, statements, exports, starExports, exportedValues);
  if (file.text.includes('require')) noteRequires(statements, imports);
  return {
    ...file,
    statements,
    loads,
    isCommonJs,
    types,
    imports,
    exports,
    exportedValues,
    starExports,
    isDamaged,
    tooDeep: tooDeep ?? converter.tooDeep,
    tooLarge,
    stuckAt,
  };
}

function loadedBy(node: Babel.Node): string | undefined {
  if (node.type === 'ImportDeclaration') return node.importKind === 'type' ? undefined : node.source.value;
  if (node.type === 'ExportAllDeclaration' || node.type === 'ExportNamedDeclaration')
    return node.exportKind === 'type' ? undefined : node.source?.value;
  return node.type === 'TSImportEqualsDeclaration' && node.moduleReference.type === 'TSExternalModuleReference'
    ? node.moduleReference.expression.value
    : undefined;
}

function typeDeclaredBy(converter: Converter, node: Babel.Node): [string, TypeDeclaration] | undefined {
  if (node.type === 'TSTypeAliasDeclaration')
    return [node.id.name, { bases: [], ...converter.range(node.typeAnnotation) }];
  if (node.type !== 'TSInterfaceDeclaration') return undefined;
  const bases = (node.extends ?? []).map((base) => converter.codeOf(base));
  return [node.id.name, { bases, ...converter.range(node.body) }];
}

function importedName(specifier: Babel.ImportDeclaration['specifiers'][number]): string {
  if (specifier.type === 'ImportSpecifier') return nameOf(specifier.imported);
  return specifier.type === 'ImportDefaultSpecifier' ? 'default' : '*';
}

function nameOf(node: Babel.Identifier | Babel.StringLiteral): string {
  return node.type === 'Identifier' ? node.name : node.value;
}
