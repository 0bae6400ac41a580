import { InputError } from '../input-error';
import type { FurtherRules } from './further-rules';
import type { Instance } from './instance';

/** Something that an instance may use beyond precedences, tiers, ends and tours. Later releases add to these. */
export type Feature = 'oneOf' | 'reversible' | 'windows' | 'loads' | 'consecutive' | 'together' | 'families' | 'cyclic';

interface FeatureFacts {
  readonly words: string;
  readonly usedBy: (instance: Instance) => boolean;
}

const FEATURES: Readonly<Record<Feature, FeatureFacts>> = {
  oneOf: { words: 'groups of which one is visited', usedBy: ({ n, ways }) => !!ways && ways.vertices > n },
  reversible: { words: 'reversible strokes', usedBy: ({ ways }) => !!ways && ways.stopOf.length > ways.vertices },
  windows: { words: 'time windows', usedBy: ({ timing }) => !!timing },
  loads: { words: 'loads', usedBy: ({ loads }) => !!loads },
  consecutive: { words: 'consecutive runs', usedBy: ({ consecutive }) => !!consecutive },
  together: { words: 'stops that stay together', usedBy: ({ together }) => !!together },
  families: { words: 'costs by family for this many vertices', usedBy: ({ families }) => !!families },
  cyclic: { words: 'tours that may begin anywhere', usedBy: ({ cyclic }) => !!cyclic },
};

const FEATURE_NAMES = Object.keys(FEATURES) as Feature[];

/**
 * All but `cyclic`, which reaches solvers as a tour for each start.
 * @internal For the solvers of this release alone, since a later one may add a feature that yours does not know.
 */
export const ALL_FEATURES: readonly Feature[] = FEATURE_NAMES.filter((feature) => feature !== 'cyclic');

/**
 * Every further rule, as absent.
 * @internal
 */
export const NO_FURTHER_RULES: Readonly<Record<keyof FurtherRules, undefined>> = {
  ways: undefined,
  timing: undefined,
  loads: undefined,
  consecutive: undefined,
  together: undefined,
  families: undefined,
  cyclic: undefined,
};

const FURTHER_FIELDS = Object.keys(NO_FURTHER_RULES) as (keyof FurtherRules)[];
const NONE: readonly Feature[] = [];

/** Whether an instance uses no feature, so that every solver may be given it. */
export function isPlain(instance: Instance): boolean {
  for (const field of FURTHER_FIELDS) if (instance[field]) return false;
  return true;
}

/** The features that an instance uses. They are read off its fields, so no copy can lose the record of one. */
export function featuresOf(instance: Instance): readonly Feature[] {
  return isPlain(instance) ? NONE : FEATURE_NAMES.filter((feature) => FEATURES[feature].usedBy(instance));
}

/**
 * The test that guards every entry to solving: why something that supports these features must decline an instance, as
 * a clause for a person, or undefined if it need not.
 * @internal
 */
export function unsupported(instance: Instance, supported: readonly Feature[] = NONE): string | undefined {
  const lacking = featuresOf(instance).filter((feature) => !supported.includes(feature));
  return lacking.length > 0 ? `it does not know ${lacking.map((f) => FEATURES[f].words).join(', or ')}` : undefined;
}

/**
 * Stops `what`, which begins a sentence, from being done to an instance with features beyond `supported`.
 * @throws InputError that names them.
 * @internal
 */
export function requireSupport(instance: Instance, what: string, supported?: readonly Feature[]): void {
  const why = unsupported(instance, supported);
  if (why) throw new InputError(`${what} does not apply: ${why}.`);
}

/**
 * Every field of an instance, the optional ones too.
 * @internal
 */
export type InstanceFields = { readonly [Field in keyof Required<Instance>]: Instance[Field] };

/**
 * An instance made anew from `source`. Each field must be given, so a new one is a type error in every copy. A copy
 * that knows no further rule spreads `NO_FURTHER_RULES`.
 * @throws Error if that would drop a rule of the source, which is a fault of the caller.
 * @internal
 */
export function copyInstance(source: Instance, fields: InstanceFields): Instance {
  for (const field of FURTHER_FIELDS)
    if (source[field] && !fields[field]) throw new Error(`A copy of an instance would drop its ${field}.`);
  return fields;
}

/**
 * The same instance but for some fields, which may drop rules on purpose.
 * @internal
 */
export function variantOf(source: Instance, changes: Partial<InstanceFields>): Instance {
  return { ...source, ...changes };
}
