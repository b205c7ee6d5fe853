/** Tells which router serves an application, from `package.json` and the arguments of `NestFactory.create`. */
import type { Machine } from '../../../languages/typescript/evaluation/machine';
import { baseOf, propertyOf } from '../../../languages/typescript/evaluation/members';
import { truthOf } from '../../../languages/typescript/evaluation/operators';
import {
  UNDEFINED,
  force,
  isNothing,
  optionsOf,
  type Call,
  type Value,
} from '../../../languages/typescript/evaluation/values';
import { dependencyRange, majorVersion } from '../../../languages/typescript/manifests';
import { EXPRESS_4, EXPRESS_5, FASTIFY } from '../../../templates/express/parser';
import { matchOptionsOf } from '../../node/express-settings';
import { COMMON, CORE, type Platform } from '../model';

const FASTIFY_PACKAGE = '@nestjs/platform-fastify';
const EXPRESS_PACKAGE = '@nestjs/platform-express';

/** Nothing where `package.json` leaves it open. */
export function nestMajor({ sources }: Machine, path: string): number | undefined {
  return [EXPRESS_PACKAGE, CORE, COMMON]
    .map((name) => majorVersion(sources, path, name))
    .find((major) => major !== undefined);
}

/** `calls` are those made on the application. */
export function platformOf(
  machine: Machine,
  path: string,
  major: number,
  create?: Call,
  calls: readonly Call[] = [],
): Platform {
  const has = (name: string): boolean => dependencyRange(machine.sources, path, name) !== undefined;
  const argument = optionsOf(create?.arguments[1])[0]?.value ?? UNDEFINED;
  const adapter = argument.kind === 'object' && argument.of ? (baseOf(machine, argument.of) ?? argument) : argument;
  const isUnread = !create || adapter.kind === 'unknown';
  const module = adapter.kind === 'external' ? adapter.module : undefined;
  const isFastify = isUnread ? has(FASTIFY_PACKAGE) && !has(EXPRESS_PACKAGE) : module === FASTIFY_PACKAGE;
  const given = adapter.kind === 'external' ? force(adapter.call?.arguments[0]) : UNDEFINED;
  const options = given.kind === 'external' ? force(given.call?.arguments[0]) : given;
  const option = (name: string): Value => {
    const inner = propertyOf(machine, propertyOf(machine, options, 'routerOptions'), name);
    return isNothing(inner) ? propertyOf(machine, options, name) : inner;
  };
  const [caseSensitive, length] = [option('caseSensitive'), option('maxParamLength')];
  const fastify = {
    isCaseSensitive: caseSensitive.kind !== 'primitive' || caseSensitive.value !== false,
    ignoresTrailingSlash: truthOf(option('ignoreTrailingSlash')) === true,
    ignoresDuplicateSlashes: truthOf(option('ignoreDuplicateSlashes')) === true,
    allowsEmptyValues: major < 11,
    maxParamLength: (length.kind === 'primitive' ? Number(length.value) : Infinity) || 100,
  };
  const own = given.kind === 'external' ? machine.calls.filter(({ callee }) => callee.parent === given) : [];
  // From NestJS 11 on, the router exists before the application can be given a setting.
  const express = matchOptionsOf(major < 11 ? [...own, ...calls] : own);
  const base = isFastify ? FASTIFY : major < 11 ? EXPRESS_4 : { rewritesWildcards: major, ...EXPRESS_5 };
  const ignoresLiteralCase = !(isFastify ? fastify : express).isCaseSensitive;
  const isOther =
    module !== undefined &&
    /Adapter\(?\)?$/.test(adapter.kind === 'external' ? adapter.name : '') &&
    !isFastify &&
    module !== EXPRESS_PACKAGE;
  const isEither = isUnread && create !== undefined && has(FASTIFY_PACKAGE) && has(EXPRESS_PACKAGE);
  return {
    major,
    dialect: { ...base, syntax: { ...base.syntax, ignoresLiteralCase } },
    express,
    fastify,
    doubt: isOther || isEither ? 'the HTTP adapter' : undefined,
  };
}
