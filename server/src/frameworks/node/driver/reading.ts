/** The stages in which a decorator framework's code is read: the start-up code, and each file of controllers apart. */
import type { Sources } from '../../../languages/sources';
import { Machine } from '../../../languages/typescript/evaluation/machine';
import type { ClassValue } from '../../../languages/typescript/evaluation/values';
import type { Gap } from '../../../routing/gap';
import { once, remember } from '../../../text/keyed';
import { relativePath } from '../../../text/paths';
import { classesIn } from '../decorators';
import type { ScriptProject } from '../projects';
import type { ClassRef } from './class-refs';
import { withInputs } from './details';
import type { Controller, DecoratorFramework, Host } from './model';

interface StartUp<C, H> {
  readonly hosts: readonly H[];
  /** The controllers that only the start-up code's own evaluation has. */
  readonly local: ReadonlyMap<ClassValue, C | undefined>;
  readonly gaps: readonly Gap[];
}

interface Unit<C> {
  readonly controllers: readonly C[];
  readonly gaps: readonly Gap[];
}

export class Reading<C extends Controller, H extends Host> {
  private readonly units = new Map<string, Unit<C>>();
  private readonly declared: string;

  constructor(
    readonly framework: DecoratorFramework<C, H>,
    readonly project: ScriptProject,
  ) {
    const { values, prefix, decorators } = project.declarations;
    this.declared = JSON.stringify([values, prefix, decorators]);
  }

  readonly startUp: () => StartUp<C, H> = once(() =>
    this.evaluated('start-up', [this.project.files], undefined, (project, machine) => {
      const hosts = this.framework.hostsOf(project, machine);
      const types = hosts.flatMap(({ mountings }) => mountings.flatMap(({ ref }) => ref.type ?? []));
      const local = new Map(types.map((type) => [type, this.read(machine, type)]));
      return { hosts, local, gaps: machine.gaps() };
    }),
  );

  unitOf(path: string): Unit<C> {
    return remember(this.units, path, () =>
      this.evaluated(`controller ${path}`, [], relativePath(this.project.folder, path), (_, machine) => ({
        controllers: classesIn(machine, path).flatMap((type) => this.read(machine, type) ?? []),
        gaps: machine.gaps(),
      })),
    );
  }

  controllerAt({ file, name, type }: ClassRef): C | undefined {
    return type ? this.startUp().local.get(type) : this.unitOf(file).controllers.find(({ ref }) => ref.name === name);
  }

  /** A stage that is also redone when what `routesense.json` declares has changed. */
  stage<T>(key: string, inputs: readonly unknown[], build: (sources: Sources) => T): T {
    return this.project.sources.stage(key, [this.declared, ...inputs], build);
  }

  /** A stage with an interpreter of its own. */
  evaluated<T>(
    key: string,
    inputs: readonly unknown[],
    owner: string | undefined,
    read: (project: ScriptProject, machine: Machine) => T,
  ): T {
    const { project, framework } = this;
    return this.stage(key, inputs, (sources) =>
      read(project.over(sources), new Machine(sources, project.declarations.values, framework.library, owner)),
    );
  }

  private read(machine: Machine, type: ClassValue): C | undefined {
    const controller = this.framework.controllerOf(machine, type, this.project.declarations);
    return controller && withInputs(this.framework, machine.sources, controller);
  }
}
