/** What IIS answers before, or in the place of, routing: files, bundles and rewrite rules. */
import { textsMatching } from '../../../languages/csharp/code-search';
import type { Compilation } from '../../../languages/csharp/compilation';
import { textOf, type Sources } from '../../../languages/sources';
import { describePaths, pathsUnder, type Gap } from '../../../routing/gap';
import { listedFile } from '../../dotnet/projects/any-case';
import type { Project } from '../../dotnet/projects/projects';

/** IIS hides these, or they hold only code. */
const NEVER_SERVED =
  /^(\..*|bin|obj|App_\w+|Properties|Views|Controllers|Models|Areas|Migrations|node_modules|packages)$/i;
const SERVED_FILE = /\.(aspx|ashx|asmx|svc|html?|ico|txt|xml|js|css|png|svg)$/i;
const BUNDLE = /Bundle\(\s*"~(\/[^"]+)"/g;

export function serverGaps(compilation: Compilation, project: Project): Gap[] {
  const { sources } = compilation;
  const path = listedFile(sources, `${project.folder}/Web.config`);
  if (path === undefined) return [];
  const files = sources.entriesOf(project.folder).flatMap(({ name, kind }) => {
    if (kind === 'file') return SERVED_FILE.test(name) ? `/${name}` : [];
    return NEVER_SERVED.test(name) ? [] : `/${name}/{**path:file}`;
  });
  const paths = [...files, ...textsMatching(compilation, ['ScriptBundle', 'StyleBundle'], BUNDLE)];
  const message = 'IIS serves files, such as scripts and .aspx pages, as they are. They are not listed as routes.';
  const ofFiles: Gap = {
    kind: 'static-files',
    at: { file: path, start: 0, end: 0 },
    subject: 'Static files',
    message,
    reach: { paths },
  };
  return [...(paths.length > 0 ? [ofFiles] : []), ...rewriteGap(sources, path)];
}

/** A redirect for every path only changes the scheme or the host. */
function rewriteGap(sources: Sources, file: string): Gap[] {
  const text = (sources.read(file, textOf) ?? '').replace(/<!--[^]*?(-->|$)/g, (comment) => ' '.repeat(comment.length));
  const start = text.indexOf('<rewrite>');
  const rules =
    start < 0
      ? []
      : text
          .slice(start, text.indexOf('</rewrite>', start))
          .split(/<rule\s/)
          .slice(1);
  const prefixes = rules.flatMap((rule) => {
    const action = /<action\s[^>]*type="(Rewrite|Redirect)"/i.exec(rule)?.[1];
    const [, literal = '', rest] = /<match\s+url="\^\/?([\w/-]*)(.)/.exec(rule) ?? [];
    const prefix = rule.includes('|') ? '' : rest === '$' ? literal : literal.replace(/[^/]*$/, '');
    return action && (literal || /rewrite/i.test(action)) ? [prefix] : [];
  });
  const paths = [...new Set(prefixes.map(pathsUnder))];
  const message = `Rewrite rules change requests before they are routed, so they may serve ${describePaths(paths)}.`;
  const at = { file, start: start + 1, end: start + '<rewrite'.length };
  return paths.length > 0 ? [{ kind: 'middleware', at, subject: 'URL rewriting', message, reach: { paths } }] : [];
}
