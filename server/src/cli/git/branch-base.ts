/** For an editor: the workspace as it was where the current branch began, kept for as long as that commit stays the same. */
import type { Service } from '../../service';
import type { WorkspaceOptions } from '../../workspace/workspace';
import type { Environment } from './git';
import { branchPointOf, repositoryAt, type Revision } from './repository';
import { baseService } from './revisions';

export interface Base extends Revision {
  /** For `changesSince`. It has the text in which the places of the routes before lie. */
  readonly service: Service;
}

export class BranchBase {
  private known?: { readonly commit: string; readonly service: Promise<Service> };

  constructor(
    private readonly folder: string,
    private readonly env: Environment,
    private readonly onFailure: WorkspaceOptions['onFailure'],
  ) {}

  /**
   * Asks git again each time, and reads files only for another commit. Without `branch`, the default branch counts.
   * Throws `CannotRun`, whose message is for the user.
   */
  async current(branch?: string): Promise<Base> {
    const repository = await repositoryAt(this.folder, this.env);
    const revision = await branchPointOf(repository, branch);
    if (this.known?.commit !== revision.commit)
      this.known = {
        commit: revision.commit,
        service: baseService(repository, revision, { onFailure: this.onFailure }),
      };
    try {
      return { ...revision, service: await this.known.service };
    } catch (error) {
      this.known = undefined;
      throw error;
    }
  }
}
