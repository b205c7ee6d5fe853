import { describe, expect, test } from 'vitest';
import { version } from '../../package.json';
import { parseArguments } from '../../server/src/cli/arguments';
import { COMMANDS } from '../../server/src/cli/options';
import { folderWith, routesense } from './command';

describe('wrong arguments get one line and exit code 2', () => {
  test.each([
    ['', 'Give a command'],
    ['chek', "Did you mean 'check'?"],
    ['help nothing', "There is no command 'nothing'"],
    ['check --formt json', 'Did you mean --format?'],
    ['check --constructor', 'has no option --constructor'],
    ['check -x', 'has no option -x'],
    ['check --format', '--format needs a value'],
    ['check --format --fail-on error', '--format needs a value'],
    ['check --format openapi', "is text, json, sarif or github, not 'openapi'"],
    ['check --fail-on loud', "not 'loud'"],
    ['check a b', "not both 'a' and 'b'"],
    ['check missing', "'missing' does not exist"],
    ['check file.txt', "'file.txt' is not a folder"],
    ['routes --fail-on error', "'routes' has no option --fail-on"],
    ['routes --project missing', "The project 'missing' does not exist"],
    ['match', 'needs a URL'],
    ['match GET', 'needs a URL'],
    ['match /a src', 'A folder goes after --dir'],
    ['match GET /a src', "also got 'src'"],
    ['match /a -H nonsense', 'A header is written "Name: value"'],
    ['match /a --requests file.txt', 'not both'],
    ['match --requests missing.jsonl', "'missing.jsonl' does not exist"],
    ['lsp src', 'takes no folder'],
    ['lsp --stdio=yes', 'takes no value'],
  ])('%s', async (args, cause) => {
    const { code, stdout, stderr } = await routesense(folderWith({ 'file.txt': '' }), args);
    expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
    expect(stderr).toMatch(/^routesense: .*\n$/);
    expect(stderr).toContain(cause);
  });
});

test('prints the version', async () =>
  expect(await routesense('.', '--version')).toMatchObject({ code: 0, stdout: `${version}\n` }));

test.each(['', ...COMMANDS])('every example in the help of "%s" is accepted', async (command) => {
  const { code, stdout } = await routesense('.', `${command} --help`);
  const examples = stdout.split('Examples:')[1]!.match(/(?<=^ {2}routesense )[^>\n]+/gm)!;
  const commands = examples.map((line) => {
    const words = line.match(/"[^"]*"|\S+/g)!.map((word) => word.replaceAll('"', ''));
    return parseArguments(words).command;
  });
  expect(code).toBe(0);
  expect([...new Set(commands)]).toEqual(command ? [command] : COMMANDS);
});

test('takes what editors add to the arguments of a server', () =>
  expect(parseArguments(['lsp', '--stdio', '--clientProcessId=7'])).toEqual({ command: 'lsp' }));
