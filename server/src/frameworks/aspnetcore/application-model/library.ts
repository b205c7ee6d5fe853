/** What ASP.NET Core gives any code: its constants, and the types of the application model. */
import type { Library } from '../../../languages/csharp/evaluation/machine';
import { stringValue } from '../../../languages/csharp/evaluation/values';
import { lastName } from '../../../languages/csharp/syntax';
import { combineCall, createModelObject } from './model-objects';

/** Start-up code mentions one of these. */
export const HOST_WORDS: readonly string[] = [
  'WebApplication',
  'ConfigureWebHostDefaults',
  'ConfigureWebHost',
  'UseStartup',
  'WebHost',
  'WebHostBuilder',
];

export const MODEL_LIBRARY = {
  words: HOST_WORDS,
  create: (object, { machine }) => createModelObject(machine, object),
  constant(path) {
    const method = /(?:^|\.)HttpMethods?\.([A-Z][a-z]+)(?:\.Method)?$/.exec(path)?.[1];
    if (method) return stringValue(method.toUpperCase());
    const media = /MediaTypeNames\.(Application|Text)\.(Json|Xml|Plain|Html|Csv|Pdf|Zip)$/.exec(path);
    return media ? stringValue(`${media[1]}/${media[2]}`.toLowerCase()) : undefined;
  },
  call: (call) =>
    call.receiver?.kind === 'unknown' && lastName(call.receiver.path) === 'AttributeRouteModel'
      ? combineCall(call)
      : undefined,
} satisfies Library;
