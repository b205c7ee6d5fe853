/**
 * The links of a .NET application, in stages that outdate no application: each file's links are read in one, and
 * resolved against the table in another.
 */
import type { Compilation } from '../../../languages/csharp/compilation';
import { isFault, type Link, type LinkFault, type Links } from '../../../routing/links/link';
import { once, remember } from '../../../text/keyed';
import type { Project } from '../projects/projects';
import type { Dialect } from './dialect';
import type { LinkTable } from './link-table';
import { linksWrittenIn, pathsWithLinks } from './reading/files';
import { Resolver } from './resolution/resolver';
import { razorFilesOf } from './views';

export interface LinkedCode {
  /** Parts the applications that one project builds. */
  readonly id: string;
  /** Those whose views it renders. */
  readonly projects: readonly Project[];
  /** The first that knows a call takes it. */
  readonly dialects: readonly Dialect[];
  /** Called only if there is a link. What it reads later, it reads through this compilation. */
  tableOf(dialect: Dialect, compilation: Compilation): LinkTable;
  /** A plug-in's links may lead into its host's table, which is out of sight. They are followed and renamed, but not judged. */
  readonly isTableForeign?: boolean;
}

interface FileLinks {
  readonly links: readonly Link[];
  faults(): readonly LinkFault[];
}

const NONE: FileLinks = { links: [], faults: () => [] };

export class DotNetLinks implements Links {
  constructor(
    private readonly compilation: Compilation,
    private readonly code: LinkedCode,
  ) {}

  all(): readonly Link[] {
    return this.everywhere().links;
  }

  inFile(path: string): readonly Link[] {
    return this.within(path).links;
  }

  faults(path?: string): readonly LinkFault[] {
    if (this.code.isTableForeign) return [];
    return (path === undefined ? this.everywhere() : this.within(path)).faults();
  }

  private everywhere(): FileLinks {
    return this.compilation.detached(`link-list ${this.code.id}`, [this], (own) => {
      const { code, views } = this.paths(own, 'stage');
      const files = [...code, ...views.keys()].map((path) => this.resolved(own, 'stage', path, views.get(path)));
      return {
        links: files.flatMap(({ links }) => links),
        faults: once(() => files.flatMap((file) => file.faults())),
      };
    });
  }

  private within(path: string): FileLinks {
    if (!/\.cs(html)?$/.test(path)) return NONE;
    const { code, views } = this.paths(this.compilation, 'detached');
    return code.has(path) || views.has(path)
      ? this.resolved(this.compilation, 'detached', path, views.get(path))
      : NONE;
  }

  private paths(
    compilation: Compilation,
    how: 'stage' | 'detached',
  ): { code: ReadonlySet<string>; views: ReadonlyMap<string, Project> } {
    const { dialects, projects } = this.code;
    return compilation[how]('link-files', [], (own) => ({
      code: pathsWithLinks(own, dialects),
      views: razorFilesOf(own.sources, projects, '.cshtml'),
    }));
  }

  /** `project` is that of a view. */
  private resolved(compilation: Compilation, how: 'stage' | 'detached', path: string, project?: Project): FileLinks {
    const { id, dialects } = this.code;
    return compilation[how](`link-targets ${id} ${path}`, [this, project], (own) => {
      const written = own.stage(`links ${path}`, [project], (file) => linksWrittenIn(file, path, dialects, project));
      const resolverOf = once(() => this.resolvers(own));
      const links = written.links.flatMap((link) => resolverOf()(link.dialect).linkOf(link) ?? []);
      return { links, faults: once(() => [...written.faults, ...links.map((link) => link.outcome()).filter(isFault)]) };
    });
  }

  private resolvers(compilation: Compilation): (dialect: Dialect) => Resolver {
    return compilation.stage(`link-table ${this.code.id}`, [this], (own) => {
      const known = new Map<Dialect, Resolver>();
      return (dialect) => remember(known, dialect, () => new Resolver(own, this.code.tableOf(dialect, own)));
    });
  }
}
