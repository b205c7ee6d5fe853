/** Has the callback of `AddAuthorization` read, in an application that may set a policy for all its endpoints there. */
import { callBack } from '../../../languages/csharp/evaluation/invocation';
import type { CoreLibrary } from '../library';
import { optionsRecorder } from '../startup/services';

export const authorizationOptions: CoreLibrary = {
  words: ['FallbackPolicy'],
  start: (host) => ({
    recorded: [],
    optionTypes: ['AuthorizationOptions'],
    onCall(site, { name, frame: { machine }, arguments: given }) {
      if (site.on !== 'services' || !/^AddAuthorization(Core)?$/.test(name)) return undefined;
      callBack(machine, given[0], optionsRecorder(machine, host));
      return site.receiver;
    },
  }),
};
