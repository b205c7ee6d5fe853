/** Evaluates C# start-up code for the routes that it maps. */
import { open } from '../../support/fixture';

export const PROJECT = '<Project Sdk="Microsoft.NET.Sdk.Web"></Project>';

export function program(code: string, files: Record<string, string> = {}) {
  const start = 'var builder = WebApplication.CreateBuilder(args);\nvar app = builder.Build();\n';
  return open({ 'App.csproj': PROJECT, 'Program.cs': start + code, ...files });
}

/** The paths of the routes, sorted, each with its conditions. */
export async function pathsOf(code: string, files: Record<string, string> = {}) {
  const { service } = await program(code, files);
  return service
    .applications()
    .flatMap(({ routes }) => routes.map((route) => [route.path, ...route.conditions].join(' if ')))
    .sort();
}
