/** The client calls of the workspace. Those of a file are kept until it, or what they were read from, changes. */
import { callingFiles, canReadScripts, readCalls } from '../languages/calls';
import { isMappedByTest } from '../languages/calls/test-routes';
import type { Sources } from '../languages/sources';
import type { Application } from '../routing/application';
import type { ClientCall, UnmatchedCall } from '../routing/calls/call';
import { CallTable } from '../routing/calls/call-table';
import type { Loss } from '../routing/calls/unmatched';
import { faultsAmong, type Faults } from '../routing/fault';
import { groupBy, once, remember } from '../text/keyed';
import { folderOf } from '../text/paths';
import type { SourceFile } from '../text/span';
import { configurationAt } from './configuration';

interface Current {
  readonly canReadScripts: boolean;
  readonly byFile: Map<string, readonly ClientCall[]>;
  readonly table: () => CallTable;
  /** Those of one file, or of all. */
  readonly losses: Map<string | undefined, ReadonlyMap<Application, readonly Loss[]>>;
}

export class Calls {
  private current: Current | undefined;

  constructor(
    private readonly sources: Sources,
    private readonly applications: () => readonly Application[],
    private readonly guard: <T>(what: string, step: () => T) => T | undefined,
  ) {}

  /** Some file has changed. */
  invalidate(): void {
    this.current = undefined;
  }

  inFile(path: string): readonly ClientCall[] {
    const now = this.now();
    return remember(now.byFile, path, () => {
      const { clients } = configurationAt(this.sources, folderOf(path));
      const read = (): readonly ClientCall[] => readCalls(this.sources, path, clients);
      return this.guard(`Reading the calls of ${path}`, read) ?? [];
    });
  }

  /** The files that may hold a call. */
  files(): readonly string[] {
    return callingFiles(this.sources, (path) => configurationAt(this.sources, folderOf(path)).clients);
  }

  /** Against the applications of the workspace, or against others, such as those of another revision. */
  table(applications?: readonly Application[]): CallTable {
    return applications ? this.tableOf(applications) : this.now().table();
  }

  /** The application, with the calls that are meant for it and reach none of its handlers among its faults. */
  joinedTo(application: Application): Application {
    const faults: Faults = (kind, file) =>
      kind === 'unmatched-call' ? faultsAmong(this.faultsOf(joined, file))(kind) : application.faults(kind, file);
    // Its other members may be getters, which must stay lazy.
    const joined = Object.create(application, { faults: { value: faults } }) as Application;
    return joined;
  }

  private faultsOf(application: Application, file?: string): readonly UnmatchedCall[] {
    const losses = remember(this.now().losses, file, () =>
      this.lossesOf(file ? this.inFile(file) : this.table().calls),
    );
    return losses.get(application) ?? [];
  }

  private now(): Current {
    if (this.current?.canReadScripts === canReadScripts()) return this.current;
    const table = once(() => this.tableOf(this.applications()));
    return (this.current = { canReadScripts: canReadScripts(), byFile: new Map(), table, losses: new Map() });
  }

  private tableOf(applications: readonly Application[]): CallTable {
    const calls = applications.length > 0 ? this.files().flatMap((path) => this.inFile(path)) : [];
    return new CallTable(calls, applications, ({ folder, baseUrl = '' }) => [
      ...portsIn(baseUrl),
      ...(this.sources.read(`${folder}/Properties/launchSettings.json`, launchPorts) ?? []),
    ]);
  }

  private lossesOf(calls: readonly ClientCall[]): ReadonlyMap<Application, readonly Loss[]> {
    const losses = calls.flatMap((call) => this.table().faultOf(call) ?? []);
    return groupBy(
      losses.filter(({ call }) => !call.test || !isMappedByTest(this.sources, call)),
      ({ application }) => application,
    );
  }
}

/** Those of every profile. */
function launchPorts({ text }: SourceFile): string[] {
  return [...text.matchAll(/"applicationUrl"\s*:\s*"([^"]*)"|"sslPort"\s*(:\s*\d+)/g)].flatMap(([, urls, port]) =>
    portsIn(urls ?? port ?? ''),
  );
}

function portsIn(urls: string): string[] {
  return [...urls.matchAll(/:\s*(\d+)/g)].flatMap(([, port]) => port ?? []);
}
