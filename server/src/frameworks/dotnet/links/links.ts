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
import { linksWrittenIn, pathsWithLinks, type WrittenLinks } from './reading/files';
import { Resolver, type ResolvedLink } from './resolution/resolver';
import { razorFilesOf } from './views';

export interface LinkedCode {
  /** Parts the applications that one project builds. */
  readonly id: string;
  /** What start-up code gave. While it is the same object, so are the constraints and the options of routing. */
  readonly startUp: object;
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
  readonly links: readonly ResolvedLink[];
  faults(): readonly LinkFault[];
}

/** Whether the stage that asks is outdated with the answer. */
type Asking = 'stage' | 'detached';

const NONE: FileLinks = { links: [], faults: () => [] };

export class DotNetLinks implements Links {
  constructor(
    private readonly compilation: Compilation,
    private readonly code: LinkedCode,
  ) {}

  all(): readonly Link[] {
    return this.compilation.detached(`link-list ${this.code.id}`, [this], (own) =>
      this.files(own).flatMap(([path, project]) => this.resolved(own, 'stage', path, project).links),
    );
  }

  inFile(path: string): readonly Link[] {
    return this.within(path).links;
  }

  faults(path?: string): readonly LinkFault[] {
    if (this.code.isTableForeign) return [];
    if (path !== undefined) return this.within(path).faults();
    return this.compilation.detached(`link-faults ${this.code.id}`, [this], (own) => {
      const version = once(() => this.version(own));
      return this.files(own).flatMap(([path, project]) => {
        const written = this.written(own, path, project);
        if (written.links.length === 0) return written.faults;
        const resolved = (how: Asking): FileLinks => this.resolved(own, how, path, project);
        // An edit that only moves routes leaves the sound files alone.
        const isSound = own.detached(`link-verdict ${this.code.id} ${path}`, [written, version()], () =>
          resolved('detached').links.every((link) => link.isPlainlySound()),
        );
        return isSound ? written.faults : resolved('stage').faults();
      });
    });
  }

  private files(compilation: Compilation): (readonly [path: string, project?: Project])[] {
    const { code, views } = this.paths(compilation, 'stage');
    return [...[...code].map((path) => [path] as const), ...views];
  }

  private within(path: string): FileLinks {
    if (!/\.cs(html)?$/.test(path)) return NONE;
    const { code, views } = this.paths(this.compilation, 'detached');
    return code.has(path) || views.has(path)
      ? this.resolved(this.compilation, 'detached', path, views.get(path))
      : NONE;
  }

  private written(compilation: Compilation, path: string, project?: Project): WrittenLinks {
    const { dialects } = this.code;
    return compilation.stage(`links ${path}`, [project], (own) => linksWrittenIn(own, path, dialects, project));
  }

  /** One object for as long as the tables have the same signature. */
  private version(compilation: Compilation): object {
    const signatures = this.code.dialects.map((dialect) => this.resolvers(compilation)(dialect).signature());
    return compilation.detached(`link-signature ${this.code.id}`, [this.code.startUp, ...signatures], () => ({}));
  }

  private paths(
    compilation: Compilation,
    how: Asking,
  ): { code: ReadonlySet<string>; views: ReadonlyMap<string, Project> } {
    const { dialects, projects } = this.code;
    return compilation[how]('link-files', [], (own) => ({
      code: pathsWithLinks(own, dialects),
      views: razorFilesOf(own.sources, projects, '.cshtml'),
    }));
  }

  /** `project` is that of a view. */
  private resolved(compilation: Compilation, how: Asking, path: string, project?: Project): FileLinks {
    return compilation[how](`link-targets ${this.code.id} ${path}`, [this, project], (own) => {
      const written = this.written(own, path, project);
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
