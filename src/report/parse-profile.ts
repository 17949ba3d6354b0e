import * as z from 'zod/mini';
import { InputError } from './input-error';
import {
  COUNT_SOURCES,
  COUNTED_KINDS,
  HIDDEN_KINDS,
  PROFILE_FORMAT,
  PROFILE_VERSION,
  SAMPLERS,
  type Profile,
} from './profile';

const amount = z.number().check(z.gte(0));
const index = z.int().check(z.gte(0));
const position = { line: z.int().check(z.gte(1)), column: z.int().check(z.gte(1)) };

const schema: z.ZodMiniType<Profile> = z.object({
  format: z.literal(PROFILE_FORMAT),
  version: z.literal(PROFILE_VERSION),
  run: z.object({
    command: z.array(z.string()),
    cwd: z.string(),
    node: z.string(),
    startedAt: z.string(),
    durationMs: amount,
    skippedMs: z.optional(amount),
    requests: z.optional(index),
    state: z.enum(['complete', 'partial', 'running']),
    exitCode: z.nullable(z.number()),
    signal: z.nullable(z.string()),
    processes: index,
    threads: index,
    samplingInterval: amount,
    inlining: z.optional(z.boolean()),
    counts: z.optional(z.enum(COUNT_SOURCES)),
    external: z.optional(z.boolean()),
    onlyLoaded: z.optional(z.boolean()),
    warnings: z.array(z.string()),
    engine: z.optional(z.object({ collections: index, gcMs: amount, peakHeapBytes: amount })),
    retainedBy: z.optional(z.enum(SAMPLERS)),
  }),
  files: z.array(
    z.object({
      path: z.string(),
      package: z.nullable(z.string()),
      hash: z.nullable(z.string()),
      source: z.optional(z.string()),
      sites: z.array(
        z.object({
          ...position,
          nameColumn: z.optional(position.column),
          function: index,
          kind: z.enum([...COUNTED_KINDS, ...HIDDEN_KINDS]),
          cause: z.optional(z.string()),
          names: z.optional(z.array(z.string())),
          class: z.string(),
          text: z.string(),
          count: amount,
          exact: z.boolean(),
          objects: amount,
          bytes: amount,
          externalBytes: z.optional(amount),
          optimizedAway: z.boolean(),
          retainedBytes: z.optional(amount),
        }),
      ),
      counts: z.optional(z.enum(COUNT_SOURCES)),
      deopts: z.optional(z.array(z.object({ ...position, times: index, reason: z.string() }))),
    }),
  ),
  functions: z.array(z.object({ file: index, name: z.string(), ...position })),
  calls: z.array(
    z.object({ parent: z.int().check(z.gte(-1)), function: index, line: z.optional(position.line), bytes: amount }),
  ),
  strings: z.optional(z.array(z.object({ value: z.string(), copies: index, bytes: amount, holder: z.string() }))),
});

const RECORD_AGAIN = 'Record it again with "alloclens profile --out FILE".';

/** Checks the JSON of a saved profile. Anything else is refused with an `InputError` that names `name`. */
export function parseProfile(data: unknown, name: string): Profile {
  const header = (data ?? {}) as { format?: unknown; version?: unknown };
  if (header.format !== PROFILE_FORMAT) throw foreign(name);
  if (typeof header.version === 'number' && header.version > PROFILE_VERSION) {
    throw new InputError(
      `${name} was saved by a newer Alloc Lens (format version ${header.version}; this one reads up to ` +
        `${PROFILE_VERSION}). Update Alloc Lens to open it.`,
    );
  }
  const parsed = schema.safeParse(data);
  if (!parsed.success) throw damaged(name, parsed.error.issues[0]?.path.join('.') ?? 'its top');
  const broken = brokenReference(parsed.data);
  if (broken) throw damaged(name, broken);
  return parsed.data;
}

export function parseJson(text: string, name: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    if (text.trim() === '') throw new InputError(`${name} is empty. ${RECORD_AGAIN}`);
    if (!text.slice(0, 200).includes(PROFILE_FORMAT) && !/^\s*\{\s*"head"/.test(text)) throw foreign(name);
    throw new InputError(`${name} is cut off or damaged: it is not valid JSON. ${RECORD_AGAIN}`);
  }
}

function brokenReference({ files, functions, calls }: Profile): string | undefined {
  if (functions.some((entry) => entry.file >= files.length)) return 'functions';
  if (files.some((file) => file.sites.some((site) => site.function >= functions.length))) return 'files';
  if (calls.some((call, at) => call.parent >= at || call.function >= functions.length)) return 'calls';
  return undefined;
}

function foreign(name: string): InputError {
  return new InputError(`${name} is not an Alloc Lens profile. Record one with "alloclens profile --out FILE".`);
}

function damaged(name: string, where: string): InputError {
  return new InputError(`${name} is damaged: it has a missing or wrong value at ${where}. ${RECORD_AGAIN}`);
}
